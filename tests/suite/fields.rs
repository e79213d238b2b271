//! Coefficients and points in number fields.
