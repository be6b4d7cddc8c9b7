//! The differential runner, the program generators and the reducer.
