//! Sizes the module's memory.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    if std::env::var("CARGO_CFG_TARGET_FAMILY").is_ok_and(|family| family == "wasm") {
        // The stack of a native main thread, which the library is tested on.
        println!("cargo::rustc-link-arg=-zstack-size={}", 8 << 20);
        // Past this the module traps, and the page says so. Without it the browser may end the tab.
        println!("cargo::rustc-link-arg=--max-memory={}", 1 << 30);
    }
}
