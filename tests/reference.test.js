// The command against material that is not ours to commit (real sheets, guidelines, schemas) and against other
// programs. .ci/run runs this when HUBCHECK_SHARED names the folder that holds it.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";

const shared = process.env.HUBCHECK_SHARED;
const scratch = mkdtempSync(join(tmpdir(), "hubcheck-"));
after(() => rmSync(scratch, { recursive: true }));

const EXAMPLE = "www/assets/example.csv";
const options = { encoding: "utf8", maxBuffer: 1 << 28 };
const hubcheck = (...words) => spawnSync("target/release/hubcheck", words, options).stdout;
const lines = (path) =>
  readFileSync(join(shared, path), "utf8")
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => line.split("\t"));
const manifest = lines("samples/MANIFEST.tsv").map((cells) => ({
  path: join(shared, "samples", cells[0]),
  isDictionary: /dctap|dictionary/.test(cells[5]),
  rows: Number(cells[9]),
}));
const samples = manifest.filter(({ isDictionary, rows }) => !isDictionary && rows > 0).map(({ path }) => path);

function cells(path) {
  const { header, rows } = JSON.parse(hubcheck("read", path));
  return [header, ...rows.map((row) => row.cells)].map((row) => row.slice(0, row.findLastIndex(Boolean) + 1));
}

function exported(path, format, name, ...flags) {
  hubcheck("export", path, "--to", format, "-o", join(scratch, name), ...flags);
  return join(scratch, name);
}

test("every sample reads back cell for cell from CSV and XLSX", () => {
  for (const path of samples) {
    for (const format of ["csv", "xlsx"])
      assert.deepEqual(cells(exported(path, format, `out.${format}`)), cells(path), `${path} as ${format}`);
  }
});

test("the compound samples have the right items, and keep them in the hub's columns", () => {
  const pagesOfEach = (path) => {
    const [header, ...rows] = cells(path);
    const [group, page] = ["Item Group", "Page in Item"].map((name) => header.indexOf(name));
    const groups = rows.filter((row) => row[page]).map((row) => row[group]);
    return [...new Set(groups)].map((key) => groups.filter((other) => other === key).length);
  };
  for (const [name, wanted] of Object.entries({
    "samples/islandora-workbench-demo.csv": [40, 2, 2, 4, 4, 10],
    "samples/uiuc-africa-maps-cdm-cr.tsv": [4, 4],
    "samples/uiuc-posters-compound-cdm.tsv": [2, 2],
    "samples/lsu-template.xlsx": [14],
    "samples/uo-ax067-compound.xlsx": [1, 1],
    "samples/uo-angelus-bulkrax-export.csv": [1],
    "samples/idaho-dworshak-cb.csv": [2],
    "samples/utk-knoxgardens-pipe.csv": [],
  })) {
    const flags = ["--profile", "big-sky", "--hub-columns"];
    const first = exported(join(shared, name), "csv", "items.csv", ...flags);
    const again = exported(first, "csv", "items-again.csv", ...flags);
    assert.deepEqual([first, again].map(pagesOfEach), [wanted, wanted], name);
  }
});

test("the MODS of every sample and feed is valid under every kind of profile", () => {
  const env = { ...process.env, XML_CATALOG_FILES: join(shared, "xsd/catalog.xml") };
  const feeds = lines("feeds/MANIFEST.tsv").map(([name]) => join(shared, "feeds", name));
  const profiles = hubcheck("profile", "list").match(/^\S+/gm);
  const paths = [...samples, ...feeds].flatMap((path, index) =>
    ["dublin-core", profiles[index % profiles.length]].map((profile) =>
      exported(path, "mods", `${index}-${profile}.xml`, "--profile", profile, "--withheld", "public"),
    ),
  );
  const schema = join(shared, "xsd/mods-3-8.xsd");
  const { status, stderr } = spawnSync("xmllint", ["--nonet", "--noout", "--schema", schema, ...paths], {
    ...options,
    env,
  });
  assert.equal(status, 0, stderr.replace(/.* validates\n/g, "").slice(0, 2000));
});

test("every sample's Dublin Core is valid", () => {
  const env = { ...process.env, XML_CATALOG_FILES: join(shared, "xsd/catalog.xml") };
  for (const [format, schema, namespace] of [
    ["oai_dc", "oai_dc.xsd", ' namespace="http://www.openarchives.org/OAI/2.0/oai_dc/"'],
    ["qdc", "qualifieddc.xsd"],
  ]) {
    const location = `schemaLocation="${join(shared, "xsd", schema)}"`;
    const wrapper = `<schema xmlns="http://www.w3.org/2001/XMLSchema">${namespace ? `<import${namespace} ${location}/>` : `<include ${location}/>`}
      <element name="records"><complexType><sequence><any maxOccurs="unbounded"/></sequence></complexType></element></schema>`;
    writeFileSync(join(scratch, "records.xsd"), wrapper);
    for (const path of samples) {
      // DCMI's own schema has the qualified container in no namespace.
      const input = hubcheck("export", path, "--to", format).replaceAll("oai_qdc:qualifieddc", "qualifieddc");
      const { status, stderr } = spawnSync(
        "xmllint",
        ["--nonet", "--noout", "--schema", join(scratch, "records.xsd"), "-"],
        { ...options, env, input },
      );
      assert.equal(status, 0, `${path}: ${stderr.slice(0, 400)}`);
    }
  }
});

test("the errors in a generated sheet are exactly the planted ones", () => {
  const sheet = join(scratch, "planted.csv");
  execFileSync(join(shared, "tools/make-sheet"), [sheet, "5000", "0.2", "7"]);
  const errors = JSON.parse(hubcheck("check", sheet, "--format", "json")).files[0].findings.filter(
    ({ severity }) => severity === "error",
  );
  assert.deepEqual(
    errors.map(({ row, field }) => [String(row), field]),
    Object.entries(JSON.parse(readFileSync(`${sheet}.errors.json`, "utf8"))),
  );
});

test("every published rights address is known", () => {
  const addresses = ["rightsstatements", "creative_commons"].flatMap((name) =>
    lines(`vocabularies/${name}.tsv`).map((cells) => cells.find((cell) => cell.startsWith("http"))),
  );
  writeFileSync(
    join(scratch, "rights.csv"),
    `Title,Rights\n${addresses.map((address, index) => `Item ${index},${address}`).join("\n")}`,
  );
  const { findings } = JSON.parse(hubcheck("check", join(scratch, "rights.csv"), "--format", "json")).files[0];
  // Only the two statements that must come with a link to their restrictions are remarked on.
  assert.deepEqual(
    findings.map(({ rule, row }) => [rule, addresses[row - 2].split("/")[4]]),
    [
      ["rights-need-link", "NoC-CR"],
      ["rights-need-link", "NoC-OKLR"],
    ],
  );
});

test("the guidelines import", () => {
  const fields = (path) => hubcheck("profile", "import", path).split("[[field]]").length - 1;
  const guidelines = readdirSync(join(shared, "guidelines"))
    .filter((name) => name.endsWith(".txt"))
    .sort();
  assert.deepEqual(
    guidelines.map((name) => fields(join(shared, "guidelines", name))),
    [27, 48, 28, 43, 33],
  );
});

test("a dictionary's fields are the names in one of its columns", () => {
  const dictionaries = manifest.filter(({ isDictionary }) => isDictionary).map(({ path }) => path);
  const letters = (name) => name.toLowerCase().replaceAll(/[^a-z0-9]/g, "");
  const counts = dictionaries.map((path) => {
    const names = [...hubcheck("profile", "import", path).matchAll(/\[\[field\]\]\nname = "(.*)"/g)].map((match) =>
      letters(match[1]),
    );
    const [header, ...rows] = cells(path);
    const holdsAll = (column) =>
      names.every((name) => [header, ...rows].some((row) => letters(row[column] ?? "") === name));
    assert.ok(
      header.some((_, column) => holdsAll(column)),
      `${path}: ${names}`,
    );
    return names.length;
  });
  // Each has a field for every row, but for the last: three of its seven describe an author, and one gives the book's class.
  assert.deepEqual(counts, [24, 18, 23, 40, 3]);
});

test("MARC::Lint has no complaint about the example", () => {
  const script = `use MARC::File::XML; use MARC::Lint; my ($file, $lint) = (MARC::File::XML->in($ARGV[0]), MARC::Lint->new); my $count;
    while (my $record = $file->next) { $count++; $lint->check_record($record); print "$_\\n" for $lint->warnings } print $count`;
  assert.equal(
    execFileSync("perl", ["-e", script, exported(EXAMPLE, "marcxml", "marc.xml", "--fix", "--only-ready")], options),
    "22",
  );
});

test("LibreOffice opens the workbooks", () => {
  hubcheck("template", "big-sky", "-o", join(scratch, "template.xlsx"));
  const books = [
    exported(EXAMPLE, "xlsx", "plain.xlsx"),
    exported(EXAMPLE, "marked-xlsx", "marked.xlsx"),
    join(scratch, "template.xlsx"),
  ];
  execFileSync(
    "soffice",
    [
      `-env:UserInstallation=file://${scratch}/office`,
      "--headless",
      "--convert-to",
      "ods",
      "--outdir",
      scratch,
      ...books,
    ],
    { stdio: "ignore" },
  );
  for (const book of books) assert.deepEqual(cells(book.replace(/xlsx$/, "ods")), cells(book), book);
});

/** One record for each text, as `hubcheck check` reports them under the `dpla` profile. */
function rowsWithErrors(field, texts) {
  writeFileSync(
    join(scratch, "each.csv"),
    `Title,${field}\n${texts.map((text, index) => `Item ${index},${text}`).join("\n")}`,
  );
  const { findings } = JSON.parse(hubcheck("check", join(scratch, "each.csv"), "--profile", "dpla", "--format", "json"))
    .files[0];
  return new Set(findings.filter(({ severity, row }) => row && severity === "error").map(({ row }) => texts[row - 2]));
}

test("under the DPLA profile, a licence alone is an error exactly if DPLA lacks it", () => {
  const known = readFileSync(join(shared, "facts/dpla-rights.txt"), "utf8").split("\n");
  const issued = lines("vocabularies/creative_commons.tsv").map((cells) =>
    cells.find((cell) => cell.startsWith("http")),
  );
  const lacking = issued.filter((address) => !known.includes(address.replace("https:", "http:")));
  assert.deepEqual([...rowsWithErrors("Rights", issued)], lacking);
});

test("the tables of DSpace's fields and of DPLA's types are the published ones", () => {
  const listed = (name) =>
    [...readFileSync(`schemas/words/${name}.toml`, "utf8").matchAll(/^"?([\w ]+)"? = \[([^\]]*)\]/gm)].flatMap(
      ([, key, items]) => [...items.matchAll(/"([^"]*)"/g)].map(([, item]) => [key, item]),
    );
  const fields = readFileSync(join(shared, "facts/dspace-fields.txt"), "utf8").trim().split("\n");
  assert.deepEqual(
    listed("dspace")
      .map((pair) => pair.join("."))
      .sort(),
    fields.filter((name) => /^dc(terms)?\./.test(name)).sort(),
  );
  assert.deepEqual(
    listed("dpla-types")
      .map(([type, value]) => [value, type])
      .sort(),
    lines("facts/dpla-types.tsv").sort(),
  );
});
