#include "exporters/files/json.hpp"
#include "lib/sky/mesh_sky.hpp"
#include "tests/support.hpp"

namespace {

/// A square of one colour straight overhead, facing down.
void add_ceiling(std::map<u32, Bytes>& records, u32 number, const PortalSurface& surface) {
  PortalMesh mesh{0x01000000 + number,
                  {0x08000000 + number},
                  {{0, {{-9, -9, 5}}}, {1, {{-9, 9, 5}}}, {2, {{9, 9, 5}}}, {3, {{9, -9, 5}}}},
                  {{.flags = 4, .vertices = {0, 1, 2, 3}}}};
  records[mesh.id] = encode_portal_mesh(mesh);
  records[mesh.surfaces[0]] = encode_portal_surface(surface);
}

}  // namespace

TEST_CASE("dates pick their known groups") {
  const Calendar retail;
  constexpr std::array groups{16, 5, 13, 1, 10, 18, 6, 15, 3, 11, 19, 8};
  for (int day = 0; day < 12; ++day) CHECK(day_group_on(retail, {10, day}, 20) == groups[day]);
  CHECK(day_group_on(retail, {10, 39}, 20) == 0);
  for (const auto& [seconds, year, day, time, group] :
       {std::tuple{0.0, 10, 0, 0.47244, 16}, {4020, 10, 1, 0, 5}, {3e8, 119, 130, 0.55118, 14}}) {
    const GameDate date = date_at(retail, seconds);
    CHECK(std::array<i64, 3>{date.year, date.day, day_group_on(retail, date, 20)} ==
          std::array<i64, 3>{year, day, group});
    CHECK(std::abs(date.time - time) < 1e-5);
  }
}

TEST_CASE("objects, fog and replacements have their known values") {
  const DayGroup sun{.objects = {{0.16F, 0.94F, -23, 203, 0, 0, 7}}};
  CHECK(evaluate_day(sun, 0.16).objects[0].model == 0);
  CHECK(length(orient_sky_object({1050, 0, 0}, 0, evaluate_day(sun, 0.3).objects[0].arc) -
               Vec3{1001.05, 0, 316.86}) < 0.02);
  CHECK(std::abs(evaluate_day(sun, 0.55).objects[0].arc - 90) < 0.001);
  CHECK(length(orient_sky_object({0, 1, 0}, 90, 30) - Vec3{0.8660, 0, 0.5}) < 0.001);
  const DayGroup foggy{
      .keyframes = {{.fog_end = 400, .fog_colour = 0x171728},
                    {.begin = 0.5F, .fog_start = 150, .fog_end = 2400, .fog_colour = 0xC3C8DC}}};
  for (const double time : {0.125, 0.875}) {
    const DayState::Fog fog = evaluate_day(foggy, time).fog.value();
    CHECK(std::tuple(fog.start, fog.end, fog.colour) == std::tuple(37.5, 900.0, Rgb{0x42, 0x43, 0x55}));
  }
  const DayGroup stars{.objects = {{}},
                       .keyframes = {{.begin = 0.84F, .replacements = {{.transparent = 100}}},
                                     {.begin = 0.9F, .replacements = {{.transparent = 30}}}}};
  CHECK(std::abs(evaluate_day(stars, 0.87).objects[0].translucency - 0.65) < 0.001);
}

TEST_CASE("counts and strings take their known bytes") {
  const Bytes counts{0x7F, 0x81, 0x02, 0xC0, 0x01, 0x03, 0x02};
  Reader in(counts);
  CHECK(std::array{read_varcount(in), read_varcount(in), read_varcount(in)} ==
        std::array{127U, 258U, 0x10203U});
  for (const char* name : {"Sunny", "Dereth"})
    CHECK(encode_region({.name = name}).size() == encode_region({}).size() + 4);
}

TEST_CASE("containers may be out of order, compressed and several levels deep, but may not loop") {
  Random random(14);
  std::map<u32, Bytes> records;
  for (u32 i = 0; i < 200; ++i) records[i * 21474836] = random.bytes(random.between(0, 3000));
  for (const PortalLayout layout :
       {PortalLayout{}, PortalLayout{256, true}, PortalLayout{1024, true, true}}) {
    const Bytes file = encode_portal(records, layout);
    for (const auto& [id, bytes] : records) CHECK(Portal(file).record(id) == bytes);
    CHECK_FALSE(Portal(file).find(5));
  }
  Bytes looping = encode_portal({{1, Bytes(3000)}});
  looping[0x801] = 4;  // The second block links back to the first, at 0x400.
  CHECK_THROWS_WITH_AS(Portal(looping).find(1),
                       "expected the chain from offset 1024 to end, found that it loops at 1024", Error);
}

TEST_CASE("texture formats decode to their defined colours") {
  const auto first = [](u32 format, const Bytes& data) {
    return PortalImage{0, {1, 1}, format, data}.decode(std::vector<u32>(9, 0x80102030), true).at(0, 0);
  };
  CHECK(first(20, {1, 2, 3}) == Rgba{3, 2, 1, 255});
  CHECK(first(243, {1, 2, 3}) == Rgba{1, 2, 3, 255});
  CHECK(first(23, {0x1F, 0xF8}) == Rgba{255, 0, 255, 255});
  CHECK(first(26, {0x34, 0x12}) == Rgba{0x22, 0x33, 0x44, 0x11});
  CHECK(first(41, {7}) == Rgba{});
  CHECK(first(101, {8, 0}) == Rgba{0x10, 0x20, 0x30, 0x80});
  CHECK(first(0x31545844, {0, 0xF8, 0x1F, 0, 2, 0, 0, 0}) == Rgba{170, 0, 85, 255});
  CHECK(first(0x31545844, {0x1F, 0, 0, 0xF8, 3, 0, 0, 0}) == Rgba{});
  CHECK(first(0x33545844, {5, 0, 0, 0, 0, 0, 0, 0, 0, 0xF8, 0, 0, 0, 0, 0, 0}) == Rgba{255, 0, 0, 85});
  CHECK(first(0x35545844, {70, 0, 2, 0, 0, 0, 0, 0, 0, 0xF8, 0, 0, 0, 0, 0, 0}) == Rgba{255, 0, 0, 60});
  CHECK_THROWS_AS(first(500, {1, 2, 3}), Error);
}

TEST_CASE("sky objects blend in order, once even on the edge between two triangles") {
  for (const auto& [type, translucency, expected] : {std::tuple{1U, 0.0F, Colour{0, 0.4F, 0}},
                                                     {0x10001U, 0.0F, {1, 0.4F, 0}},
                                                     {0x11U, 0.5F, {0.752F, 0.099F, 0}}}) {
    std::map<u32, Bytes> records;
    add_ceiling(records, 1, {.colour = 0xFFFF0000, .luminosity = 1});
    add_ceiling(records, 2,
                {.type = type, .colour = 0xFF006600, .translucency = translucency, .luminosity = 1});
    const Bytes file = encode_portal(records);
    const DayGroup group{.objects = {{.model = 0x01000001}, {.model = 0x01000002}}};
    const SkyModels models(Portal(file), group);
    const MeshSky sky(models, evaluate_day(group, 0.5), 0, false);
    CHECK(difference(sky.colour({0, 1, 0}), expected) < 0.002);
    CHECK(sky.colour({1, 0, 0}) == Colour{});
  }
}

CORPUS_CASE("the container's records and the real keyframes' light are as expected") {
  const Bytes file = read_file(corpus_path("asheron/sample_portal.dat"));
  const Portal portal(file);
  const Json expected = parse_json(read_file(corpus_path("asheron/sample_expected.json")));
  CHECK(expected["records"].size() == 239);
  for (const auto& [id, checksum] : JsonValue(expected)["records"].members()) {
    CHECK(fmt::format("{:08X}", crc(portal.record(static_cast<u32>(std::stoul(id, nullptr, 16))))) ==
          checksum.text());
  }
  const Region region = parse_region(portal.record(region_id));
  for (const DayGroup& group : region.groups) CHECK(SkyModels(portal, group).faults.empty());
  const std::tuple<double, Vec3, u32, double, u32, Colour> known[] = {
      {0.08, {0.3142, 0, 0.0049}, 0xDCDCDC, 0.45, 0xC886FF, {0.4022F, 0.2695F, 0.5129F}},
      {0.25, {0.6067, 0, 0.1816}, 0xFAD797, 0.3667, 0xD8D8FF, {0.4179F, 0.4179F, 0.4933F}},
      {0.3, {0.6361, 0, 0.3127}, 0xFAD797, 0.35, 0xE6E6FF, {0.4436F, 0.4436F, 0.4918F}},
      {0.5, {0.2956, 0, 0.7085}, 0xFAD797, 0.35, 0xE6E6FF, {0.4542F, 0.4542F, 0.5035F}},
      {0.75, {-0.5199, 0, 0.5675}, 0xFAD797, 0.35, 0xD3D3FF, {0.417F, 0.417F, 0.5039F}},
      {0.9995, {0, -0.25, 0.0039}, 0xDCDCDC, 0.4, 0xC864FF, {0.3529F, 0.1765F, 0.45F}}};
  for (const auto& [time, sun, sun_colour, level, ambient_colour, mesh_ambient] : known) {
    const DayState state = evaluate_day(region.groups[0], time);
    CHECK(std::max({length(state.sun - sun), std::abs(state.ambient_level - level),
                    difference(state.mesh_ambient(), mesh_ambient)}) < 0.001);
    CHECK(std::max(difference(state.sun_colour, unpack_argb(sun_colour).rgb()),
                   difference(state.ambient_colour, unpack_argb(ambient_colour).rgb())) <= 1);
  }
}

TEST_CASE("a surface's own palette wins over its image's") {
  for (const u32 own : {0U, 0x04000002U}) {
    std::map<u32, Bytes> records{
        {0x05000001, encode_portal_texture(0x05000001, {0x06000001})},
        {0x06000001, encode_portal_image({0x06000001, {2, 2}, 41, Bytes(4), 0x04000001})},
        {0x04000001, encode_portal_palette(0x04000001, {0xFFFF0000})},
        {0x04000002, encode_portal_palette(0x04000002, {0xFF0000FF})}};
    add_ceiling(records, 1, {.type = 2, .texture = 0x05000001, .palette = own, .luminosity = 1});
    const Bytes container = encode_portal(records);
    const DayGroup group{.objects = {{.model = 0x01000001}}, .keyframes = {{}}};
    const SkyModels models(Portal(container), group);
    const Colour overhead = MeshSky(models, evaluate_day(group, 0.5), 0, false).colour({0, 1, 0});
    CHECK(difference(overhead, own == 0 ? Colour{1, 0, 0} : Colour{0, 0, 1}) < 0.01);
  }
}
