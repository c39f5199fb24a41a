// Draws a level's scene from its own camera with three.js in headless Chromium, adding nothing to it.
// Writes NAME.png, and NAME-models.png, where the lit models are white.
const fs = require('fs');
const path = require('path');
const {chromium} = require('playwright-core');

const PAGE = `<script type="importmap">{"imports": {"three": "/three/build/three.module.js"}}</script>`;

async function draw() {
  const three = await import('three');
  const {GLTFLoader} = await import('/three/examples/jsm/loaders/GLTFLoader.js');
  const {scene, cameras: [camera]} = await new GLTFLoader().loadAsync('/scene');
  const renderer = new three.WebGLRenderer();
  renderer.setSize(640, 480);
  camera.aspect = 640 / 480;
  camera.updateProjectionMatrix();
  const picture = () => {
    renderer.render(scene, camera);
    return renderer.domElement.toDataURL().split(',')[1];
  };
  const plain = picture();
  scene.traverse(({material}) => {
    if (!material) return;
    material.color.set(0);
    material.emissive?.set(0xffffff);
    material.emissiveMap = null;
    material.needsUpdate = true;
  });
  return [plain, picture()];
}

async function main() {
  const [executablePath, library, file, name] = process.argv.slice(2);
  const browser = await chromium.launch({executablePath, args: ['--use-angle=swiftshader', '--enable-unsafe-swiftshader']});
  try {
    const page = await browser.newPage();
    // Every request is answered from disk.
    await page.route('**/*', (route) => {
      const {pathname} = new URL(route.request().url());
      if (pathname.startsWith('/three/')) return route.fulfill({path: path.join(library, pathname)});
      return route.fulfill(pathname === '/scene' ? {path: file} : {contentType: 'text/html', body: PAGE});
    });
    await page.goto('http://scene.invalid/');
    const [plain, models] = await page.evaluate(draw);
    fs.writeFileSync(`${name}.png`, plain, 'base64');
    fs.writeFileSync(`${name}-models.png`, models, 'base64');
  } finally {
    await browser.close();
  }
}

main().catch((error) => {
  console.error(error);
  process.exitCode = 1;
});
