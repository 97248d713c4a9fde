import { describe, expect, test } from "@jest/globals";
import { splitList } from "../../src/core/notation/list";
import { boundsOfView, fitted, panned } from "../../src/taskpane/map/view";
import { searchFunctions } from "../../src/taskpane/functions/search";
import { Towns } from "../../src/taskpane/towns/towns";

describe("a typed list", () => {
  test.each([
    ["12, 14, 20", ["12", "14", "20"]],
    ["12,14,20", ["12", "14", "20"]],
    ["11.7,14.25", ["11.7", "14.25"]],
    [" 12 GHz 14GHz,", ["12GHz", "14GHz"]],
    ["0,01; 0,1 %", ["0,01", "0,1%"]],
    ["0,01, 0,1", ["0,01", "0,1"]],
    ["", []],
  ])("%j", (text, items) => expect(splitList(text)).toEqual(items));

  test.each(["12,5", "19,7; 29,5", "0,01,0,1"])("%j could be read two ways", (text) => {
    expect(() => splitList(text)).toThrow("ambiguous");
  });
});

describe("the town search", () => {
  const towns = new Towns(
    [
      "São Paulo\tBR\t\t-23.548\t-46.636\t769",
      "Lagos de Moreno\tMX\t\t21.357\t-101.936\t1889",
      "Köln|cologne\tDE\t\t50.933\t6.95\t58",
      "Tromsø\tNO\t\t69.649\t18.955\t",
      "Lagos\tPT\t\t37.102\t-8.674\t12",
      "Saint-Denis\tFR\t\t48.936\t2.354\t33",
      "London\tGB\tENG\t51.509\t-0.126\t25",
      "Springfield\tUS\tIL\t39.802\t-89.644\t184",
    ].join("\n"),
  );

  test.each([
    ["SAO  paulo", ["São Paulo"]],
    ["paulo", ["São Paulo"]],
    ["tromso", ["Tromsø"]],
    ["Cologne", ["Köln"]],
    ["saint denis", ["Saint-Denis"]],
    ["lagos", ["Lagos", "Lagos de Moreno"]],
    ["lagos, mex", ["Lagos de Moreno"]],
    ["springfield, il, us", ["Springfield"]],
    ["Lagos Portugal", ["Lagos"]],
    ["lagos de moreno mexico", ["Lagos de Moreno"]],
    ["Springfield, Illinois", ["Springfield"]],
    ["springfield illinois usa", ["Springfield"]],
    ["London, UK", ["London"]],
    ["769", []],
    ["|", []],
  ])("%j", (query, names) => expect(towns.search(query).towns.map(({ name }) => name)).toEqual(names));

  test("a region that fits no town is named, and the towns of that name are still offered", () => {
    expect(towns.search("Lagos, Algarve")).toMatchObject({ towns: [{ name: "Lagos" }], unknownRegion: "algarve" });
    expect(towns.search("London, UK").unknownRegion).toBeUndefined();
  });

  test("an unknown height is absent, not 0", () => expect(towns.search("tromso").towns[0].heightM).toBeUndefined());
});

describe("the search of the functions", () => {
  const names = (query) => searchFunctions(query).map(({ name }) => name);

  test.each(["rain attenuation", "polarization", "Rain fading"])("%j finds the models near the top", (query) => {
    expect(names(query).slice(0, 10)).toEqual(expect.arrayContaining(["ITUR", "CRANE", "GARCIA", "KARASAWA"]));
  });

  test.each([
    ["=ITUR(", "ITUR"],
    ['=RF.itur.total(3, 101, "H")', "ITUR.TOTAL"],
    ["karas", "KARASAWA"],
  ])("%j finds %s first", (query, name) => expect(names(query)[0]).toBe(name));

  test("nonsense finds nothing", () => expect(names("qwerty")).toEqual([]));
});

describe("the map's view", () => {
  const size = { widthPx: 288, heightPx: 210 };

  test("fits Fiji and Samoa across the date line", () => {
    const [fiji, samoa] = [
      { latitudeDeg: -18, longitudeDeg: 178 },
      { latitudeDeg: -14, longitudeDeg: -172 },
    ];
    const view = fitted([fiji, samoa], size);
    expect(view).toMatchObject({ latitudeDeg: -16, longitudeDeg: -177 });
    // They lie 10° apart, at 178° and 188° east, and fill over half of the width.
    const { westDeg, eastDeg } = boundsOfView(view, size);
    expect([westDeg < 178, eastDeg > 188, eastDeg - westDeg < 20]).toEqual([true, true, true]);
  });

  test("wraps east to west, and stops at a pole", () => {
    const view = { latitudeDeg: 80, longitudeDeg: 175, degPerPx: 1 };
    expect(panned(view, 10, -20)).toMatchObject({ latitudeDeg: 90, longitudeDeg: -175 });
  });
});
