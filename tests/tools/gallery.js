// Opens a gallery from disk in headless Chromium, uses it, and prints what it saw as JSON.
const {pathToFileURL} = require('url');
const {chromium} = require('playwright-core');

async function main() {
  const [executablePath, file, screenshot] = process.argv.slice(2);
  const browser = await chromium.launch({executablePath});
  try {
    const page = await browser.newPage({viewport: {width: 1400, height: 900}});
    const seen = {errors: [], requests: []};
    page.on('pageerror', (error) => seen.errors.push(error.message));
    page.on('request', (request) => seen.requests.push(request.url()));
    await page.goto(pathToFileURL(file).href);
    if (screenshot) await page.screenshot({path: screenshot});
    seen.sections = await page.locator('h2').allTextContents();
    seen.titles = await page.locator('h3').allTextContents();
    seen.links = await page.$$eval('article a, audio', (items) => items.map((item) => item.href || item.src));
    seen.widths = await page.$$eval('img', (images) => Promise.all(images.map(async (image) => {
      image.loading = 'eager';
      await image.decode();
      return image.naturalWidth;
    })));

    await page.fill('#search', 'HUT red');
    seen.found = await page.locator('h3:visible').allTextContents();
    await page.fill('#search', '');

    await page.locator('a.panorama').first().click();
    const position = () => page.$eval('#viewer', (viewer) => parseFloat(viewer.style.backgroundPositionX));
    const before = await position();
    await page.mouse.move(600, 400);
    await page.mouse.down();
    await page.mouse.move(750, 400, {steps: 3});
    await page.mouse.up();
    seen.dragged = await position() - before;
    await page.keyboard.press('Escape');
    seen.closed = await page.isHidden('#viewer');
    console.log(JSON.stringify(seen));
  } finally {
    await browser.close();
  }
}

main().catch((error) => {
  console.error(error);
  process.exitCode = 1;
});
