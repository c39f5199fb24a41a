// page.js CHROMIUM PAGE FOLDER STORY: uses the page with the files in FOLDER, downloads into it, and prints what it saw.
const {withPage} = require('./browser');

const [chromium, file, folder, story] = process.argv.slice(2);
const at = (name) => `${folder}/${name}`;
const opened = (name) => `#sources:text-is("${name}")`;

async function fly({page, seen, go, choose, save, press, drag, flying}) {
  await choose('Open .zip', at('game.zip'), opened('game.zip'));
  await go('levl2002');
  await flying();
  await page.getByLabel('Pause').check();
  const option = (name, options) => options.match(`--${name} (\\S+)`)[1];
  const options = () => page.locator('canvas').getAttribute('data-options');
  const after = async (name, act) => {
    const before = option(name, await options());
    await act();
    await page.waitForSelector(`canvas:not([data-options*="--${name} ${before} "])`);
    return [before, option(name, await options())];
  };
  seen.mapped = await after('at', () => page.locator('.minimap img').click({position: {x: 40, y: 40}}));
  seen.thing = await after('at', () => page.locator('.things button').nth(1).click());
  await after('at', () => drag(0, 60));
  await after('heading', () => page.keyboard.press('e', {delay: 400}));
  await after('at', () => page.keyboard.press('w', {delay: 400}));
  seen.commands = [];
  for (const renderer of ['software', 'd3d']) {
    await page.getByLabel('Renderer').selectOption(renderer);
    await page.getByLabel('Width').fill('500');
    await page.getByLabel('Height', {exact: true}).fill('300');
    await save('Save picture', at(`${renderer}.png`));
    await press('Copy command');
    await page.waitForSelector('#status:has-text("clipboard")');
    seen.commands.push(await page.getByLabel('Command').inputValue());
  }
  await page.mouse.move(700, 400);
  for (let i = 0; i < 6; ++i) await page.mouse.wheel(0, 100);
  await page.waitForSelector('canvas[data-options*="--zoom planet"]');

  await go('Models', 'bank2/013-tree-1');
  const look = () => page.locator('canvas').screenshot();
  const before = await look();
  await drag(150, 0);
  seen.turned = !before.equals(await look());
  await save('Get 013-tree-1.glb', at('tree.glb'));
  await page.goBack();
  await page.goBack();
  await flying();
  seen.back = await page.locator('aside h3').first().textContent();
}

async function download({page, go, drop, save}) {
  await drop(at('game'));
  await page.waitForSelector(opened('game'));
  for (const kind of await page.locator('#kinds a').allTextContents()) {
    await go(kind);
    await page.getByLabel(`Search ${kind}`).waitFor();
    await page.getByLabel('All', {exact: true}).check();
    await save('Download .zip', at(`got/${kind}.zip`));
  }
}

async function edit({page, seen, go, choose, drop, save, press}) {
  const changes = (count) => `#changes:text-is("Changes (${count})")`;
  await choose('Open folder', at('game'), opened('game'));
  await go('Themes', 'c');
  await drop(at('out/themes/c/sky.png'));
  await page.waitForSelector(changes(1));
  await save('Get sky.png', at('shown.png'));
  await choose('Replace atlas.png', at('other.png'), changes(2));
  await press('Undo atlas.png');
  await page.waitForSelector(changes(1));

  await go('Scripts');
  const area = page.getByLabel('scripts/cpscr001.scr'), text = await area.inputValue();
  await area.fill(`nonsense ${text}`);
  await press('Apply');
  seen.refused = await page.locator('.beside .error').textContent();
  await area.fill(require('fs').readFileSync(at('out/scripts/cpscr001.scr'), 'utf8'));
  await page.keyboard.press('Control+s');
  await page.waitForSelector('.beside .error', {state: 'detached'});

  page.once('dialog', (dialog) => dialog.dismiss());
  const [dialog] = await Promise.all([page.waitForEvent('dialog'), page.evaluate(() => location.reload())]);
  seen.asked = dialog.type();
  await save('Download mod', at('my-mod.zip'));
}

async function damage({page, seen, go, choose, press, flying}) {
  await choose('Open .zip', at('junk.zip'), '#status.error');
  seen.refused = await page.textContent('#status');
  await choose('Open .zip', at('game.zip'), opened('game.zip'));
  await choose('Open .zip', at('mod.zip'), opened('mod.zip over game.zip'));
  seen.names = await page.locator('.list li:has-text("img")').textContent();
  await go('levl2001');
  seen.failure = await page.locator('.stage .error').first().textContent();
  await go('levl2002');
  await flying();
  await page.click('#problems');
  await press('Check every file');
  await page.waitForSelector('#status:has-text("was checked")');
  seen.problem = await page.locator('.report .error').first().textContent();
  await page.setViewportSize({width: 400, height: 800});
  await go('Levels', 'levl2002');
  seen.width = await page.evaluate(() => document.documentElement.scrollWidth);
}

withPage(chromium, file, {fly, download, edit, damage}[story]);
