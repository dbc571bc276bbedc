// Gives a browser that cannot run Hubcheck a sentence in place of the start screen. Such browsers run this file, so it
// keeps to the JavaScript of 2009.
(function () {
  // The smallest module that has a vector instruction.
  var SIMD = [
    0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 0, 1, 123, 3, 2, 1, 0, 10, 10, 1, 8, 0, 65, 0, 253, 15, 253, 98, 11,
  ];
  var isAble =
    typeof WebAssembly === "object" && WebAssembly.validate(new Uint8Array(SIMD)) && CSS.supports("height", "1dvh");
  var screen = document.getElementById("first-screen");
  if (isAble || !screen || !screen.parentNode) return;
  var notice = document.createElement("p");
  notice.className = "loading";
  notice.textContent =
    "This browser cannot run Hubcheck. Please use Safari 16.4, Chrome or Edge 108, Firefox 114, or anything newer, " +
    "and not in Lockdown Mode.";
  screen.parentNode.replaceChild(notice, screen);
})();
