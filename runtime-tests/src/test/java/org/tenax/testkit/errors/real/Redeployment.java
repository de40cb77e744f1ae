package org.tenax.testkit.errors.real;

import static org.junit.jupiter.api.Assertions.assertNull;

import java.io.File;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;

/** Runs {@link WebApplication} as a web server would: in a class loader of its own, on a thread that outlives it. */
final class Redeployment {
    private static final int COLLECTIONS = 50;

    private Redeployment() {}

    public static void main(String[] arguments) throws Exception {
        Path directory = Child.start(arguments);
        ExecutorService pool = Executors.newSingleThreadExecutor();
        try {
            Reference<ClassLoader> loader = deployAndUndeploy(directory, pool);
            for (int i = 0; i < COLLECTIONS && !loader.refersTo(null); i++) {
                System.gc();
                TimeUnit.MILLISECONDS.sleep(i); // Cleaners and finished threads let go a little later.
            }
            assertNull(loader.get(), "Something still refers to the class loader.");
        } finally {
            pool.shutdown();
        }
    }

    private static Reference<ClassLoader> deployAndUndeploy(Path directory, ExecutorService pool) throws Exception {
        List<URL> urls = new ArrayList<>();
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) {
            urls.add(Path.of(entry).toUri().toURL());
        }
        try (URLClassLoader loader =
                new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
            Runnable application = (Runnable) loader.loadClass(WebApplication.class.getName())
                    .getConstructor(Path.class)
                    .newInstance(directory);
            pool.submit(application).get();
            return new WeakReference<>(loader);
        }
    }
}
