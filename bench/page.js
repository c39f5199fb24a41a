// page.js CHROMIUM PAGE GAME: times the first level after a drop, and the frames of a flight over it.
const path = require('path');
const {withPage} = require('../tests/downloads/browser');

const [chromium, file, game] = process.argv.slice(2).map((name) => path.resolve(name));

withPage(chromium, file, async ({page, seen, drop, flying}) => {
  const sample = await page.$('canvas'), start = performance.now();
  await drop(game);
  await sample.waitForElementState('hidden');
  await flying();
  seen.secondsToFirstLevel = (performance.now() - start) / 1000;

  const frames = async () => Number(await page.locator('canvas').getAttribute('data-frames'));
  await page.keyboard.down('w');
  await page.keyboard.down('e');
  const before = await frames(), since = performance.now();
  await page.waitForTimeout(5000);
  seen.framesPerSecond = 1000 * (await frames() - before) / (performance.now() - since);
});
