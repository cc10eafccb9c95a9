import fc from "fast-check";
import { Environment } from "liquid-compiler";
import { expect, test } from "vitest";
import { render } from "../support/render.js";

const now = () => new Date("2024-06-15T08:00:00Z");

/** Gives the format both as a literal and as a variable. */
async function formatted(input, format, options) {
  const output = await render(
    `{{ input | date: '${format}' }}¦{{ input | date: format }}`,
    { input, format },
    { now, ...options },
  );
  const [constant, variable] = output.split("¦");
  expect(constant).toBe(variable);
  return constant;
}

test.each([
  ["%Y %C %y %m %d %e %j", "2021 20 21 01 03  3 003"],
  ["%B %b %h %A %a %u %w", "January Jan Jan Sunday Sun 7 0"],
  ["%H %k %I %l %M %S %p %P", "16 16 04  4 05 09 PM pm"],
  ["%L %N %3N %6N %s", "120 120000000 120 120000 1609670109"],
  ["%z %:z %::z", "+0530 +05:30 +05:30:00"],
  ["%G %g %V %U %W", "2020 20 53 01 00"],
  ["%c", "Sun Jan  3 16:05:09 2021"],
  ["%D %x %F %T %X %R %r %v", "01/03/21 01/03/21 2021-01-03 16:05:09 16:05:09 16:05 04:05:09 PM  3-JAN-2021"],
  ["%-d %-m %-I %_m %0e %^b %^A %#p %#b", "3 1 4  1 03 JAN SUNDAY pm JAN"],
  ["%6Y|%_5d|%10B|%010a|%12F", "002021|    3|   January|0000000Sun|  2021-01-03"],
  ["%-10T|%-7R|%-12F|%-010X|%0-10D", "  16:05:09|  16:05|  2021-01-03|0016:05:09|  01/03/21"],
  ["%-10A|%-5d|%-10z|%-_10z|%_-7:z|%5Z|", "Sunday|3|+000000530|      +530|+005:30||"],
  ["%% %n %t %Q %Ey %Od", "% \n \t %Q 21 03"],
])("the format %j", async (format, output) => {
  expect(await formatted("2021-01-03T16:05:09.12+05:30", format)).toBe(output);
});

test.each([
  ["2024-03-05", "2024-03-05 00:00:00 +0000"],
  ["2024/3/5 7:08", "2024-03-05 07:08:00 +0000"],
  ["05/03/2024", "2024-03-05 00:00:00 +0000"],
  ["20240305T102030Z", "2024-03-05 10:20:30 +0000"],
  ["March 5th, 2024 at 3:04pm", "2024-03-05 15:04:00 +0000"],
  ["5 Mar 69 12:30 am", "1969-03-05 00:30:00 +0000"],
  ["Tue, 05 Mar 2024 10:20:30 -0330", "2024-03-05 10:20:30 -0330"],
  ["Tue Mar  5 10:20:30 PST 2024", "2024-03-05 10:20:30 -0800"],
  ["March 2020", "2020-03-01 00:00:00 +0000"],
  ["10:20", "2024-06-15 10:20:00 +0000"],
  ["2023-02-30", "2023-03-02 00:00:00 +0000"],
  ["now", "2024-06-15 08:00:00 +0000"],
  ["Today", "2024-06-15 08:00:00 +0000"],
  [-1, "1969-12-31 23:59:59 +0000"],
  ["Mar '24", "2024-03-01 00:00:00 +0000"],
  ["5 Mar ’99", "1999-03-05 00:00:00 +0000"],
  ["Mar-5-07", "2007-03-05 00:00:00 +0000"],
  ["the 5th of March, 2024", "2024-03-05 00:00:00 +0000"],
  ["Posted on March 5, 2024.", "2024-03-05 00:00:00 +0000"],
  ["5 March 2024 9h36", "2024-03-05 09:36:00 +0000"],
  ["5 March 2024, 9h 36m 7s", "2024-03-05 09:36:07 +0000"],
  ["15h 15/03/2014", "2014-03-15 15:00:00 +0000"],
  ["5 mars 2024 à 15 h 49", "2024-03-05 15:49:00 +0000"],
  ["20240305T1311Z", "2024-03-05 13:11:00 +0000"],
  ["20240305131107+0100", "2024-03-05 13:11:07 +0100"],
  ["2024-03-05T13", "2024-03-05 13:00:00 +0000"],
  ["March 5 2024 13", "2024-03-05 13:00:00 +0000"],
  ["2024-03-05+01:00", "2024-03-05 00:00:00 +0100"],
  ["2024-03-05 10:00 CET", "2024-03-05 10:00:00 +0000"],
  ["Tue Mar 5 10:20:30 2024 +0100", "2024-03-05 10:20:30 +0100"],
  ["Tue Mar 05 2024 10:20:30 GMT+0900 (日本標準時)", "2024-03-05 10:20:30 +0900"],
  ["2024-13-01", "2024-13-01"],
  ["2024-03-05 25:00", "2024-03-05 25:00"],
  [true, "true"],
])("the input %j", async (input, output) => {
  expect(await formatted(input, "%F %T %z")).toBe(output);
});

test.each([
  ["2024-01-15 12:00", "12:00 -0500 EST 1705338000"],
  ["2024-07-15 12:00", "12:00 -0400 EDT 1721059200"],
  ["2024-03-10 02:30", "03:30 -0400 EDT 1710055800"],
  [new Date("2024-11-03T06:30:00Z"), "01:30 -0500 EST 1730615400"],
])("%j in New York", async (input, output) => {
  expect(await formatted(input, "%R %z %Z %s", { timeZone: "America/New_York" })).toBe(output);
});

test.each([..."\t\n\u00a0\u2009\u202f\u3000\u200e"])("%j is a space anywhere in a date", async (space) => {
  const input = " March 5, 2024 at 3:49 PM -0330 ".replaceAll(" ", space);
  expect(await formatted(input, "%F %T %z")).toBe("2024-03-05 15:49:00 -0330");
});

test.each([
  "March 5-7",
  "March 5-7, 2024",
  "5-7 March 2024",
  "March - April 2024",
  "2 days after March 5, 2024",
  "March 5, 2024 at noon",
  "March 5, 2024 3.49pm",
  "March 5, 2024 3:49p",
  "March 5, 2024 3pm-5pm",
  "March 5, 44 BC",
  "2024-03-05 下午3:49",
  "2024-03-05_10-30-00",
  "2024-03-05 10:00 +25:00",
  "2024-W10-2 10:00",
  "5 juin 2024 10:30",
  "tomorrow 10:30",
  "Marketing",
  "You may go",
])("%j can be read only in part, and so is printed unchanged", async (input) => {
  expect(await formatted(input, "%F %T")).toBe(input);
});

test("a negative year has four digits", async () => {
  expect(await formatted("-0044-03-15", "%Y %G %F %-Y")).toBe("-0044 -0044 -0044-03-15 -44");
});

test("any instant is printed as Date prints it", () => {
  const template = new Environment().fromString("{{ time | date: '%-Y %-m %-d %w %-H %-M %-S' }}");
  const days = fc.oneof(fc.integer({ min: -99_999_990, max: 99_999_990 }), fc.integer({ min: -30_000, max: 50_000 }));
  fc.assert(
    fc.property(days, fc.nat(86_399_999), (day, milliseconds) => {
      const time = new Date(day * 86_400_000 + milliseconds);
      const fields = ["FullYear", "Month", "Date", "Day", "Hours", "Minutes", "Seconds"].map(
        (field) => time[`getUTC${field}`]() + Number(field === "Month"),
      );
      expect(template.render({ time })).toBe(fields.join(" "));
    }),
    { numRuns: 3000 },
  );
});

test("ISO text is read as Date reads it, by the quick reader and by the general one", () => {
  const template = new Environment().fromString("{{ text | date: '%s.%L %z' }}");
  const instants = fc.date({ min: new Date("1000-01-02"), max: new Date("9999-12-30"), noInvalidDate: true });
  const zones = fc.constantFrom("", "Z", " UTC", "+05:30", "-00:30", " -1100");
  fc.assert(
    fc.property(instants, fc.constantFrom(16, 19, 21, 23), zones, (instant, length, zone) => {
      const clock = instant.toISOString().slice(0, length);
      const offset = /\d/.test(zone) ? zone.replace(/[ :]/, "") : "+0000";
      const time = new Date(clock + offset);
      const expected = `${Math.floor(time / 1000)}.${time.toISOString().slice(20, 23)} ${offset}`;
      expect(template.render({ text: clock + zone })).toBe(expected);
      expect(template.render({ text: ` ${clock}${zone}` })).toBe(expected);
    }),
    { numRuns: 1000 },
  );
});
