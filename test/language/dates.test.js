import { expect, test } from "vitest";
import { render } from "../support/render.js";

const now = () => new Date("2024-06-15T08:00:00Z");

/** A constant format is parsed at compile time, so each goes in as a variable too. */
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
