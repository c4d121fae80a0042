import assert from "node:assert/strict";
import { block } from "../doctest/scripted";
import { editing } from "./harness/editing";
import { until } from "./harness/until";
import { sharedWorkbench, type Workbench } from "./harness/workbench";

const PICTURE = `struct Dot
    size::Int
end
Base.show(io::IO, ::MIME"image/svg+xml", dot::Dot) = print(io,
    """<svg xmlns="http://www.w3.org/2000/svg" width="$(dot.size)" height="120">
    <circle cx="60" cy="60" r="50" fill="teal"/></svg>""")
Dot(120)`;
const PAGE = `HTML("<h2>Plain</h2><script>document.body.textContent = 'ran'</script>")`;

describe("the result of an @example block", () => {
  let workbench: Workbench;
  let editor: ReturnType<typeof editing>;
  before(async () => {
    assert.ok(process.env.JLDOCTEST_TEST_JULIA, "Set JLDOCTEST_TEST_JULIA to the path of a Julia.");
    workbench = await sharedWorkbench();
    editor = editing(workbench);
    await workbench.closeEditors();
    await editor.configure("jldoctest.juliaPath", process.env.JLDOCTEST_TEST_JULIA);
  });
  after(async () => {
    await workbench.closeEditors();
    await editor.configure("jldoctest.juliaPath", null);
  });

  it("is a picture beside the page, which follows a save, or HTML whose scripts do not run", async () => {
    const { page } = workbench;
    const blocks = [block(PICTURE, "@example dot"), block(PAGE, "@example"), block("julia> 1 / 4\n0.35")];
    await editor.show("picture.md", `# Dots\n\n${blocks.join("\n")}`);
    await editor.untilStatus(/1 failed/);
    await editor.lens("Run").first().click();
    const hasWidth = (width: number) =>
      until(`a picture of ${width} pixels`, async () => {
        return (
          (await workbench
            .webview()
            .locator("img")
            .evaluate((image) => image.naturalWidth)) === width
        );
      });
    await hasWidth(120);

    await editor.moveTo(9, "Dot(120".length);
    await page.keyboard.type(" + 30");
    await page.keyboard.press("Control+s");
    await hasWidth(150);

    await editor.lens("Show result").nth(1).click();
    await workbench.webview().getByText("scripts, which do not run here").waitFor();
    await workbench.webview().frameLocator("iframe").getByRole("heading", { name: "Plain" }).waitFor();
  });
});
