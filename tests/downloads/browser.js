// Opens the page from disk in headless Chromium, offline, and gives the steps that a user takes.
const {pathToFileURL} = require('url');
const {chromium} = require('playwright-core');

exports.withPage = async function (executablePath, file, use) {
  const browser = await chromium.launch({executablePath});
  try {
    const context = await browser.newContext({viewport: {width: 1500, height: 800}, offline: true,
      permissions: ['clipboard-write']});
    const page = await context.newPage(), seen = {errors: [], requests: []};
    page.setDefaultTimeout(90000);
    page.on('pageerror', (error) => seen.errors.push(error.message));
    page.on('request', (request) => /^(blob|data):/.test(request.url()) || seen.requests.push(request.url()));
    const press = (name) => page.getByRole('button', {name, exact: true}).click();
    const user = {
      page, seen, press,
      flying: () => page.waitForSelector('canvas[data-frames]'),
      async go(...names) {
        for (const name of names) {
          await page.getByRole('link', {name, exact: true}).first().click();
          await page.locator('a[aria-current]', {hasText: name}).first().waitFor();
          await page.waitForSelector('main progress', {state: 'detached'});
        }
      },
      /** Presses a button and picks a file. `whenDone` is a selector that shows that it was taken. */
      async choose(name, path, whenDone) {
        const [chooser] = await Promise.all([page.waitForEvent('filechooser'), press(name)]);
        await chooser.setFiles(path);
        await page.waitForSelector(whenDone);
      },
      /** As from a file manager. */
      async drop(path) {
        const session = await context.newCDPSession(page), data = {items: [], files: [path], dragOperationsMask: 1};
        for (const type of ['dragEnter', 'dragOver', 'drop']) {
          await session.send('Input.dispatchDragEvent', {type, x: 700, y: 400, data});
        }
      },
      async save(name, path) {
        const [download] = await Promise.all([page.waitForEvent('download'), press(name)]);
        await download.saveAs(path);
      },
      async drag(dx, dy) {
        await page.mouse.move(700, 400);
        await page.mouse.down();
        await page.mouse.move(700 + dx, 400 + dy, {steps: 3});
        await page.mouse.up();
      },
    };
    await page.goto(pathToFileURL(file).href);
    await user.flying();
    await use(user);
    console.log(JSON.stringify(seen));
  } finally {
    await browser.close();
  }
};
