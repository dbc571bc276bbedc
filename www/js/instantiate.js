// Loads a part of the page or the engine, also from a host that does not know the type of WebAssembly files.

/** A part can be fetched at any time, but it is joined to its program only once that has started. */
export const program = { started: /** @type {Promise<unknown>} */ (Promise.resolve()) };

/** @param {Promise<Response>} fetched @param {WebAssembly.Imports} imports */
export async function instantiate(fetched, imports) {
  const response = await fetched;
  return response.headers.get("Content-Type") === "application/wasm"
    ? WebAssembly.instantiateStreaming(response, imports)
    : WebAssembly.instantiate(await response.arrayBuffer(), imports);
}
