// Says why the page cannot run, where it cannot. Every browser must be able to read this, so it is ES5.

/* global window, document, location */

(function () {
  function refuse(reason) {
    document.getElementById(reason).removeAttribute("hidden");
    document.getElementsByTagName("main")[0].setAttribute("hidden", "");
  }
  // The youngest of what the page needs: MathML in Chrome 109, `inert` in Firefox 112, and in Safari 16 the
  // policy's `wasm-unsafe-eval`, which came with `AbortSignal.timeout`.
  var isRecent =
    window.WebAssembly &&
    window.MathMLElement &&
    "inert" in document.body &&
    window.AbortSignal &&
    window.AbortSignal.timeout;
  if (location.protocol === "file:") return refuse("from-file");
  if (!isRecent) return refuse("too-old");
  window.addEventListener("load", function () {
    if (!document.body.hasAttribute("data-state")) refuse("not-loaded");
  });
})();
