//! Whole curves: their singular points, and ideals of the polynomial ring.
