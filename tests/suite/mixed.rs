//! Several ideals at once: mixed multiplier ideals, and quotients.
