/** What the logging schemes with undo data share. Nothing here is for applications. */
@SuppressWarnings("module") // Its users are compiled later.
module org.tenax.inplace {
    requires transitive org.tenax.core;

    exports org.tenax.inplace to
            org.tenax.undo,
            org.tenax.undoredo;
}
