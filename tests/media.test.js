// The facts that Hubcheck reads from files, against ExifTool's and ffprobe's. ImageMagick, ffmpeg and LibreOffice write
// the files. .ci/run installs them all and runs this.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { after, test } from "node:test";

const scratch = mkdtempSync(join(tmpdir(), "hubcheck-"));
after(() => rmSync(scratch, { recursive: true }));

const HUBCHECK = resolve(process.env.HUBCHECK ?? "target/release/hubcheck");

/** A folder, and a way to run commands in it. */
function folder(name) {
  const cwd = join(scratch, name);
  mkdirSync(cwd);
  const run = (line) => execFileSync("sh", ["-c", line], { cwd, encoding: "utf8", stdio: ["ignore", "pipe", "pipe"] });
  const facts = () => JSON.parse(execFileSync(HUBCHECK, ["facts", cwd]));
  /** Every file is whole as it is, and damaged when it is cut. */
  const cutAll = () => {
    for (const { path, facts: whole } of facts()) {
      assert.equal(whole.damage, null, path);
      writeFileSync(join(cwd, path), readFileSync(join(cwd, path)).subarray(0, Math.floor(whole.bytes * 0.8)));
    }
    return facts().flatMap(({ path, facts }) => (facts.damage ? [] : [path]));
  };
  return { run, facts, cutAll };
}

const day = (text) => text?.slice(0, 10).replaceAll(":", "-") ?? null;

test("pictures agree with ExifTool", () => {
  const { run, facts, cutAll } = folder("pictures");
  const kinds = {
    jpg: ["", "-interlace plane", "-colorspace Gray", "-colorspace CMYK", "-units PixelsPerCentimeter -density 118"],
    png: [
      "-depth 8",
      "-depth 16",
      "-colorspace Gray -depth 8",
      "-colors 50 -type Palette",
      "-monochrome",
      "-interlace PNG",
    ],
    tif: [
      ...["none", "lzw", "zip", "jpeg", "rle"].map((compression) => `-depth 8 -compress ${compression}`),
      "-depth 16 -define tiff:endian=msb",
      "-monochrome -compress Group4",
      "-colors 50 -type Palette",
      "-colorspace CMYK -depth 8",
      "-define tiff:tile-geometry=64x64",
      "-units PixelsPerCentimeter -density 236.22",
      "+clone +clone",
    ],
    jp2: ["-depth 8", "-depth 16", "-colorspace Gray -depth 8"],
    gif: ["-colors 16", "", "+clone +clone"],
    webp: ["", "-quality 50", "-define webp:lossless=true", "-alpha set -channel A -evaluate set 50%"],
    heic: ["-depth 8 -resize 300x200!", "-depth 8 -resize 400x300!"],
  };
  for (const [extension, variants] of Object.entries(kinds)) {
    variants.forEach((options, index) => {
      const size = `-seed 1 -size ${301 + index}x207 plasma: -units PixelsPerInch -density ${100 * index + 75}`;
      run(`convert ${size} ${options} ${index}.${extension}`);
    });
  }
  run("convert -size 90x70 plasma: TIFF64:big.tif");
  run(
    `exiftool -overwrite_original -Make=Nikon -Model=LS-5000 -ExifIFD:CreateDate="2011:12:13 01:02:03" -XMP-dc:Title=Café 1.*`,
  );
  run(`exiftool -overwrite_original -XMP-xmp:CreateDate="2009:08:07 01:02:03" 2.*`);
  const theirs = JSON.parse(run("exiftool -json -n -a -duplicates -PageCount -all ."));
  for (const { path, facts: ours } of facts()) {
    const tags = theirs.find(({ FileName }) => FileName === path);
    const perCentimetre = tags.ResolutionUnit === (path.endsWith("jpg") && !tags.Make ? 2 : 3);
    const resolution =
      tags.PixelUnits === 1 ? tags.PixelsPerUnitX * 0.0254 : tags.XResolution * (perCentimetre ? 2.54 : 1);
    const stated = tags.BitDepth ?? tags.BitsPerSample ?? tags.BitsPerPixel ?? tags.BitDepthLuma;
    const depth = stated ?? (path.endsWith("webp") ? 8 : (tags.BitsPerComponent & 127) + 1);
    assert.deepEqual(
      [
        ours.media_type,
        ours.bytes,
        ours.pixels,
        ours.bit_depth,
        ours.resolution,
        ours.captured,
        ours.device,
        ours.title,
      ],
      [
        tags.MIMEType.replace("x-tiff-big", "tiff"),
        tags.FileSize,
        [tags.ImageWidth, tags.ImageHeight],
        parseInt(depth),
        resolution > 1 ? Math.round(resolution) : null,
        day(tags.CreateDate),
        tags.Make ? `${tags.Make} ${tags.Model}` : null,
        tags.Title ?? null,
      ],
      path,
    );
    if (path.endsWith("tif")) assert.equal(ours.pages, tags.PageCount ?? 1, path);
  }
  assert.deepEqual(cutAll(), []);
});

test("recordings agree with ffprobe", () => {
  const { run, facts, cutAll } = folder("recordings");
  const film = "-f lavfi -i testsrc=size=320x180:rate=10:duration=7.3 -pix_fmt yuv420p";
  const variants = {
    "16.wav": "",
    "24.wav": "-c:a pcm_s24le -ar 96000 -ac 2",
    "float.wav": "-c:a pcm_f32le -write_bext 1",
    "constant.mp3": "-b:a 128k -ac 2",
    "variable.mp3": "-q:a 5 -id3v2_version 3",
    "bare.mp3": "-write_xing 0 -id3v2_version 0",
    "16.flac": "-sample_fmt s16",
    "24.flac": "-sample_fmt s32 -ar 96000 -ac 2",
    "sound.m4a": "",
    "sound.mp4": "-ac 2",
    "film.mp4": film,
    "web.mp4": `${film} -movflags faststart`,
    "silent.mp4": `${film} -an`,
    "old.mp4": `${film} -c:v mpeg4`,
    "film.mov": film,
  };
  for (const [name, options] of Object.entries(variants))
    run(`ffmpeg -loglevel error -f lavfi -i anoisesrc=duration=7.3:sample_rate=44100 ${options} ${name}`);
  for (const { path, facts: ours } of facts()) {
    const { streams, format } = JSON.parse(run(`ffprobe -loglevel error -of json -show_streams -show_format ${path}`));
    const [video, sound] = ["video", "audio"].map((kind) => streams.find(({ codec_type }) => codec_type === kind));
    assert.ok(Math.abs(ours.milliseconds - format.duration * 1000) < 100, `${path}: ${ours.milliseconds} ms`);
    assert.deepEqual(
      [ours.media_type.split("/")[0], ours.pixels, ours.sample_rate, ours.channels, ours.bit_depth],
      [
        video ? "video" : "audio",
        video ? [video.width, video.height] : null,
        Number(sound?.sample_rate) || null,
        sound?.channels ?? null,
        sound?.bits_per_sample || Number(sound?.bits_per_raw_sample) || null,
      ],
      path,
    );
  }
  // Such a file says nowhere how long it is.
  assert.deepEqual(cutAll(), ["bare.mp3"]);
});

test("sound is told from film as ffprobe tells it", () => {
  const { run, facts } = folder("containers");
  const sound = "ffmpeg -loglevel error -f lavfi -i anoisesrc=duration=1";
  for (const extension of ["asf", "ogg", "mkv", "webm"])
    run(`${sound} sound.${extension}; ${sound} -f lavfi -i testsrc=duration=1:rate=5 film.${extension}`);
  for (const { path, facts: ours } of facts()) {
    const kinds = run(`ffprobe -loglevel error -of csv=p=0 -show_entries stream=codec_type ${path}`);
    assert.equal(ours.media_type.split("/")[0], kinds.includes("video") ? "video" : "audio", path);
  }
});

test("documents agree with ExifTool", () => {
  const { run, facts, cutAll } = folder("documents");
  run("seq 9 > short.csv; seq 40000 > long.csv; soffice --headless --convert-to pdf *.csv; rm *.csv");
  run("cp short.pdf updated.pdf; exiftool -overwrite_original -Title='Zoë’s letter' updated.pdf");
  run("qpdf --linearize long.pdf web.pdf; qpdf --object-streams=generate long.pdf packed.pdf");
  run("qpdf --encrypt '' owner 128 --use-aes=y -- updated.pdf locked.pdf");
  const theirs = JSON.parse(run("exiftool -json ."));
  for (const { path, facts: ours } of facts()) {
    const tags = theirs.find(({ FileName }) => FileName === path);
    // They were born digital, so they have no day of digitization.
    assert.deepEqual([ours.pages, ours.captured, ours.title], [tags.PageCount, null, tags.Title ?? null], path);
  }
  assert.deepEqual(cutAll(), []);
});
