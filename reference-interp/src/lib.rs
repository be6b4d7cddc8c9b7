//! The meaning of each language, by the plainest walk of its checked tree.
