// Loads a part of the page or the engine, also from a host that does not know the type of WebAssembly files.

/** @param {Promise<Response>} fetched @param {WebAssembly.Imports} imports */
export async function instantiate(fetched, imports) {
  const response = await fetched;
  return response.headers.get("Content-Type") === "application/wasm"
    ? WebAssembly.instantiateStreaming(response, imports)
    : WebAssembly.instantiate(await response.arrayBuffer(), imports);
}
