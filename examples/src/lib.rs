//! Runnable examples and the gallery.
