import { expect, test } from "@jest/globals";
import { errorLike, sheet } from "../functions/support";

const PATH = "path lat=45 lon=9 freq=20GHz elev=35 pol=C alt=100m rain=40 rain_height=3.2km";
const throughput = async (table) => (await sheet["LINK.THROUGHPUT"](table, 0, PATH, 8, 150))[0][0];

// Es/N0 is Eb/N0 + 10 log10(bits), worked apart.
const COLUMNS = {
  name: ["QPSK 1/2", "QPSK 3/4", "8PSK 2/3", "8PSK 3/4"],
  fec: ["1/2", "3/4", "2/3", "3/4"],
  order: [2, 2, 3, 3],
  eb: [2.6, 3.9, 5.9, 7],
  es: [2.6, 5.6609, 8.9103, 10.5218],
  bits: [1, 1.5, 2, 2.25],
  perHz: [0.83, 1.25, 1.67, 1.88],
  mbits: [0.5, 0.75, 1, 1.125],
};
const rowsOf = (...keys) => COLUMNS.name.map((_, i) => keys.map((key) => COLUMNS[key][i]));
const tableOf = (headings) => [Object.values(headings), ...rowsOf(...Object.keys(headings))];

test.each([
  { name: "MODCOD", eb: "Eb/N0 (dB)", bits: "bits/symbol" },
  { bits: "Spectral efficiency", eb: "Eb/No" },
  { name: "Name", fec: "FEC", es: "Es/N₀ (dB)", bits: "Bits per symbol", mbits: "Mbit/s" },
  { name: "MODCOD", bits: "η", eb: "Eb/N0", es: "Es/N0" },
  { name: "Mode", order: "Bits/symbol", bits: "Efficiency", es: "Required C/N, dB" },
  { name: "Mode", perHz: "bit/s/Hz", bits: "Bits a symbol", es: "SNR (dB)" },
  { name: "Modus", eb: "Eb/N0", bits: "Effizienz" },
  { name: "Modus", es: "Schwelle", bits: "Effizienz" },
])("finds its columns under %j", async (headings) => {
  const expected = await throughput(rowsOf("es", "bits"));
  expect(expected).toBeCloseTo(1.49, 2);
  expect(await throughput(tableOf(headings))).toBeCloseTo(expected, 4);
});

test("reads a title and a row of units with the headings", async () => {
  const top = [
    ["Es/N0 of our modem", "", ""],
    ["MODCOD", "Eb/N0", "Efficiency"],
    ["", "dB", "bit/sym"],
  ];
  expect(await throughput([...top, ...rowsOf("name", "eb", "bits")])).toBeCloseTo(1.49, 2);
});

test.each([
  [
    { name: "MODCOD", eb: "Ideal Es/N0", es: "Measured Es/N0", bits: "Bits" },
    /"Ideal Es\/N0" and "Measured Es\/N0" could each/,
  ],
  [{ name: "MODCOD", es: "Es/N0", mbits: "Mbit/s" }, /no column of bits a symbol/],
  [{ name: "a", fec: "b", es: "c", bits: "d" }, /no column of Es\/N0/],
])("refuses %j", async (headings, reason) => {
  expect(await throughput(tableOf(headings))).toEqual(errorLike("#VALUE!", reason));
});
