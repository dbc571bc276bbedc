// The list of places, in the form that src/vocabulary/gazetteer.rs reads, and the map's outlines.
// Called by scripts/update-lists.

import { readFileSync, writeFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";

import { feature, mesh } from "topojson-client";

import { Coded, headings, json, lines, packages } from "./sources.js";

/** @typedef {{kind: string, name: string, region: string, counties: string[], at?: number[]}} Place */
/** @typedef {{name: string, state: string, rings: number[][][], box: number[]}} County */

/** Outside the United States, smaller towns are left to FAST. */
const SMALLEST_ABROAD = 10_000;
const PROVINCES = Object.fromEntries(
  [
    ...["GB.ENG England", "GB.SCT Scotland", "GB.WLS Wales", "GB.NIR Northern Ireland", "CA.01 Alberta"],
    ...["CA.02 British Columbia", "CA.03 Manitoba", "CA.04 New Brunswick", "CA.05 Newfoundland and Labrador"],
    ...["CA.07 Nova Scotia", "CA.08 Ontario", "CA.09 Prince Edward Island", "CA.10 Québec", "CA.11 Saskatchewan"],
  ].map((entry) => [entry.slice(0, entry.indexOf(" ")), entry.slice(entry.indexOf(" ") + 1)]),
);
const stateRows = readFileSync("schemas/words/states.tsv", "utf8").trim().split("\n").slice(1);
const states = new Map(stateRows.map((row) => row.split("\t")).map(([code = "", name = ""]) => [code, name]));
/** @type {{alpha_2: string, name: string, common_name?: string}[]} */
const iso = json("usr/share/iso-codes/json/iso_3166-1.json")["3166-1"];
/** @param {string} name */
const unqualified = (name) => name.replace(/ \(.*/, "");
const countries = new Map(
  iso.map((one) => [one.alpha_2, (one.common_name ?? one.name).replace(/,.*| \(.*| Federation/, "")]),
);

/** By name and region. The first source to have a place says what it is. @type {Map<string, Place>} */
const places = new Map();
/** @param {Place} place */
function add(place) {
  const key = `${place.name}\t${place.region}\t${place.kind === "r"}`;
  const known = places.get(key) ?? place;
  places.set(key, {
    ...known,
    at: known.at ?? place.at,
    counties: [...new Set([...known.counties, ...place.counties])],
  });
}

const gazetteer = gunzipSync(readFileSync(`${packages}/usr/share/weather-util/places.gz`)).toString();
const census = [...gazetteer.matchAll(/\[fips(\d+)\]\ncentroid = \((.*), (.*)\)\ndescription = (.*), (\w\w)\n/g)].map(
  ([, fips = "", latitude, longitude, name = "", state = ""]) => ({
    ...{ fips, name, region: states.get(state) ?? "" },
    at: [latitude, longitude].map((radians) => (Number(radians) * 180) / Math.PI),
  }),
);
const countyByFips = new Map(census.filter(({ fips }) => fips.length === 5).map((county) => [county.fips, county]));

const atlas = json("us-atlas/counties-10m.json");
/** @type {County[]} */
const counties = Object(feature(atlas, atlas.objects.counties)).features.flatMap(
  (/** @type {{id: string, geometry: {type: string, coordinates: number[][][][]}}} */ { id, geometry }) => {
    const rings = /** @type {number[][][]} */ (geometry.coordinates.flat(geometry.type === "Polygon" ? 0 : 1));
    const along = (/** @type {number} */ axis) => rings.flat().map((point) => point[axis] ?? 0);
    const box = [0, 1].flatMap((axis) => [Math.min(...along(axis)), Math.max(...along(axis))]);
    const county = countyByFips.get(id);
    return county ? [{ name: county.name, state: county.region, rings, box }] : [];
  },
);

/** @param {County} county @param {number} x @param {number} y */
function holds({ rings, box: [west = 0, east = 0, south = 0, north = 0] }, x, y) {
  if (x < west || x > east || y < south || y > north) return false;
  let isInside = false;
  for (const ring of rings)
    for (const [index, [x1 = 0, y1 = 0]] of ring.entries()) {
      const [x0 = 0, y0 = 0] = ring.at(index - 1) ?? [];
      if (y0 > y !== y1 > y && x < x0 + ((y - y0) / (y1 - y0)) * (x1 - x0)) isInside = !isInside;
    }
  return isInside;
}

/** The county at a point, and then those that a town of this reach in degrees may stretch into.
 * @param {string} state @param {number[]} at @param {number} reach */
function countiesAround(state, [y = 0, x = 0], reach) {
  const ofState = counties.filter((county) => county.state === state);
  const offsets = [0, reach / 2, -reach / 2, reach, -reach];
  const points = offsets.flatMap((north) => offsets.map((east) => [x + east, y + north]));
  return points.flatMap(([x = 0, y = 0]) => ofState.find((county) => holds(county, x, y))?.name ?? []);
}

for (const { name, region, at } of countyByFips.values()) add({ kind: "c", name, region, counties: [], at });

const towns = lines("cities/dist/cities500.txt").map((line) => line.split("\t"));
for (const town of towns.sort((a, b) => Number(b[14]) - Number(a[14]))) {
  const [, name = "", , otherNames = "", latitude, longitude, , , country = "", , province = ""] = town;
  const [people, at] = [Number(town[14]), [Number(latitude), Number(longitude)]];
  const size = [10_000, 100_000, 500_000].filter((least) => people >= least).length;
  const regions =
    country === "US" ? [states.get(province)] : [countries.get(country), PROVINCES[`${country}.${province}`]];
  for (const region of country === "US" || people >= SMALLEST_ABROAD ? regions.flatMap((known) => known ?? []) : []) {
    add({ kind: String(size), name, region, counties: countiesAround(region, at, 0.04 * 2 ** size), at });
    for (const other of size > 1
      ? otherNames.split(",").filter((other) => /^[A-Z][a-z]+( [A-Z][a-z]+)*$/.test(other))
      : [])
      add({ kind: "a", name: other, region, counties: [] });
  }
}
for (const { fips, name, region, at } of census.filter(
  ({ fips, name }) => fips.length > 5 && !/\d| (CCD|UT)$/.test(name),
)) {
  const bare = unqualified(name).replace(/( (CDP|[a-z]+))+$/, "");
  const county = countyByFips.get(fips.slice(0, 5))?.name;
  if (fips.length === 7) add({ kind: "0", name: bare, region, counties: countiesAround(region, at, 0.04), at });
  else add({ kind: "f", name: bare, region, counties: county ? [county] : [] });
}

const ofFast = headings("geographic").map((heading) => heading.split("--"));
/** @type {Map<string, number>} */
const placesIn = new Map();
for (const [first = "", ...within] of ofFast) {
  const region = within.length > 0 ? unqualified(first) : "";
  const name = within.at(-1) ?? first;
  const county = /\(([^(),:]* (County|Parish))/.exec(name)?.[1];
  add({ kind: "f", name: unqualified(name), region, counties: county ? [county] : [] });
  placesIn.set(region, (placesIn.get(region) ?? 0) + 1);
}

// A region is drawn at the middle of its towns.
/** @type {Map<string, number[][]>} */
const pointsIn = new Map();
for (const { region, at } of places.values())
  if (at)
    pointsIn
      .set(region, pointsIn.get(region) ?? [])
      .get(region)
      ?.push(at);
const wellKnown = [...placesIn].filter(([region, count]) => region && count >= 10).map(([region]) => region);
for (const name of new Set([...states.values(), ...countries.values(), ...wellKnown])) {
  const points = pointsIn.get(name) ?? [];
  const middle = (/** @type {number} */ axis) =>
    points.map((at) => at[axis] ?? 0).sort((a, b) => a - b)[points.length >> 1] ?? 0;
  add({ kind: "r", name, region: "", counties: [], at: points.length > 0 ? [middle(0), middle(1)] : undefined });
}

const list = new Coded();
for (const { kind, name, region, counties, at = [] } of places.values()) {
  const cells = [kind, region, counties.join("+"), ...at.map((degrees) => Math.round(degrees * 100))];
  if (!/[|~]/.test(region)) list.add(name, cells.join("~").replace(/~+$/, ""));
}
list.write("places");

/** SVG path data in twentieths of a degree, with north up. @param {string} file @param {string} layer */
function outline(file, layer) {
  const topology = json(file);
  const strokes = mesh(topology, topology.objects[layer]).coordinates.map((line) => {
    const points = line.map(([x = 0, y = 0]) => [Math.round(x * 20), Math.round(-y * 20)]);
    const steps = points.map(([x = 0, y = 0], index) => {
      const [lastX, lastY = 0] = points[index - 1] ?? [];
      // A line that crosses the date line would be drawn right across the map.
      return lastX === undefined || Math.abs(x - lastX) > 3600 ? `M${x} ${y}l0 0` : ` ${x - lastX} ${y - lastY}`;
    });
    return steps.filter((step) => step !== " 0 0").join("");
  });
  return strokes.join("").replaceAll(" -", "-");
}
const layers = [outline("world-atlas/countries-110m.json", "countries"), outline("us-atlas/states-10m.json", "states")];
writeFileSync("www/assets/outlines.txt", `${layers.join("\n")}\n`);
