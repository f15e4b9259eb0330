// node mesh.js MODEL...: for each model, what web-ifc makes of each element, by GlobalId.
const fs = require("node:fs");
const { IfcAPI, LogLevel } = require("web-ifc");

function measure(api, model, placed) {
  const geometry = api.GetGeometry(model, placed.geometryExpressID);
  const vertices = api.GetVertexArray(geometry.GetVertexData(), geometry.GetVertexDataSize());
  const indices = api.GetIndexArray(geometry.GetIndexData(), geometry.GetIndexDataSize());
  const m = placed.flatTransformation;
  const points = Array.from(indices, (index) => {
    const [x, y, z] = vertices.subarray(6 * index);
    const [east, up, south] = [0, 1, 2].map((k) => m[k] * x + m[4 + k] * y + m[8 + k] * z + m[12 + k]);
    return [east, -south, up];
  });
  geometry.delete();
  const bound = (pick) => [0, 1, 2].map((k) => points.reduce((a, p) => pick(a, p[k]), points[0]?.[k]));
  const { x, y, z } = placed.color;
  return { triangles: indices.length / 3, low: bound(Math.min), high: bound(Math.max), colour: [x, y, z] };
}

async function main() {
  const api = new IfcAPI();
  await api.Init();
  api.SetLogLevel(LogLevel.LOG_LEVEL_OFF);
  const models = process.argv.slice(2).map((path) => {
    const model = api.OpenModel(fs.readFileSync(path));
    const elements = {};
    api.StreamAllMeshes(model, ({ expressID, geometries }) => {
      const parts = Array.from({ length: geometries.size() }, (_, i) => geometries.get(i));
      const guid = api.GetLine(model, expressID).GlobalId.value;
      elements[guid] = parts.map((part) => measure(api, model, part));
    });
    api.CloseModel(model);
    return elements;
  });
  console.log(JSON.stringify(models));
}

main();
