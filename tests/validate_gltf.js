// Runs the Khronos validator on every glTF file under a folder. Prints their number; fails on any error or warning.
const fs = require('fs');
const path = require('path');
const validator = require('gltf-validator');

function gltfFiles(folder) {
  return fs.readdirSync(folder, {withFileTypes: true}).flatMap((entry) => {
    const file = path.join(folder, entry.name);
    return entry.isDirectory() ? gltfFiles(file) : /\.(glb|gltf)$/.test(file) ? [file] : [];
  });
}

async function main() {
  const files = gltfFiles(process.argv[2]);
  for (const file of files) {
    const report = await validator.validateBytes(new Uint8Array(fs.readFileSync(file)), {
      externalResourceFunction: async (uri) =>
        new Uint8Array(fs.readFileSync(path.join(path.dirname(file), decodeURIComponent(uri)))),
    });
    for (const issue of report.issues.messages.filter((message) => message.severity <= 1)) {
      console.error(`${file}: ${issue.code} ${issue.pointer}: ${issue.message}`);
      process.exitCode = 1;
    }
  }
  console.log(files.length);
}

main().catch((error) => {
  console.error(error);
  process.exitCode = 1;
});
