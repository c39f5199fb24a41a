#include "lib/render/tone.hpp"
#include "lib/sky/atmosphere_sky.hpp"
#include "lib/sky/gradient.hpp"
#include "lib/sky/projection.hpp"
#include "tests/support.hpp"

namespace {

double relative_difference(Colour found, Colour known) { return difference(found / known, {1, 1, 1}); }

/// The Earth's air straight from its definition, with thousands of even steps and no table.
struct SlowAtmosphere {
  static constexpr double ground = 6360, top = 6460;

  static std::array<Colour, 3> rayleigh_mie_extinction(Vec3 point) {
    const double height = length(point) - ground;
    const Colour rayleigh = Colour{5.802F, 13.558F, 33.1F} * (1e-3 * std::exp(-height / 8)),
                 mie = Colour::grey(3.996e-3 * std::exp(-height / 1.2));
    return {rayleigh, mie,
            rayleigh + mie * (4.44 / 3.996) +
                Colour{0.65F, 1.881F, 0.085F} * (1e-3 * std::max(0.0, 1 - std::abs(height - 25) / 15))};
  }
  /// How far a ray goes, and whether it ends on the ground.
  static std::pair<double, bool> reach(Vec3 from, Vec3 direction) {
    const double b = dot(from, direction), to_ground = b * b - dot(from, from) + ground * ground;
    if (b < 0 && to_ground > 0) return {-b - std::sqrt(to_ground), true};
    return {-b + std::sqrt(b * b - dot(from, from) + top * top), false};
  }
  static Colour transmittance(Vec3 from, Vec3 direction, int steps) {
    const auto [distance, blocked] = reach(from, direction);
    Colour depth;
    for (int i = 0; i < steps; ++i)
      depth +=
          rayleigh_mie_extinction(from + direction * (distance * (i + 0.5) / steps))[2] * (distance / steps);
    return blocked ? Colour{} : depth.map([](double d) { return std::exp(-d); });
  }
  static Colour single_scattering(double height, Vec3 direction, Vec3 sun) {
    constexpr int steps = 1000;
    const Vec3 eye{0, ground + height, 0};
    const double step = reach(eye, direction).first / steps, c = dot(direction, sun);
    Colour sum, depth;
    for (int i = 0; i < steps; ++i) {
      const Vec3 point = eye + direction * (step * (i + 0.5));
      const auto [rayleigh, mie, extinction] = rayleigh_mie_extinction(point);
      const Colour scattered =
          rayleigh * (3 / (16 * pi) * (1 + c * c)) + mie * (0.36 / (4 * pi * std::pow(1.64 - 1.6 * c, 1.5)));
      const Colour through = (depth + extinction * (step / 2)).map([](double d) { return std::exp(-d); });
      sum += scattered * through * transmittance(point, sun, 200) *
             (step * saturate(10 * dot(normalize(point), sun) + 0.5));
      depth += extinction * step;
    }
    return sum;
  }
};

}  // namespace

TEST_CASE("transmittance has its known values, from the table within 0.01 and slowly within 0.001") {
  const Atmosphere air({});
  const std::tuple<double, double, Colour> known[] = {
      {0, 90, {0.9404F, 0.8676F, 0.7623F}},  {0, 30, {0.8848F, 0.7539F, 0.5823F}},
      {0, 10, {0.7129F, 0.4594F, 0.2216F}},  {0, 2, {0.3308F, 0.0853F, 0.0062F}},
      {0, 0, {0.1064F, 0.0096F, 0.0001F}},   {10, 90, {0.9772F, 0.9424F, 0.9258F}},
      {10, -2, {0.2420F, 0.0340F, 0.0007F}}, {30, 0, {0.8676F, 0.6775F, 0.7912F}}};
  for (const auto& [height, elevation, value] : known) {
    CHECK(difference(air.transmittance(height, direction_at(0, elevation).y), value) < 0.01);
    CHECK(difference(SlowAtmosphere::transmittance({0, 6360 + height, 0}, direction_at(0, elevation), 20000),
                     value) < 0.001);
  }
  CHECK(relative_difference(air.multiple_scattering(0, 0.5), {0.006505F, 0.01126F, 0.01905F}) < 0.2);
}

TEST_CASE(
    "radiance has its known values: single scattering within 2%, and all within 5%, or 25% in twilight") {
  const std::tuple<double, double, double, double, Colour, Colour> known[] = {
      {0.001, 90, 90, 0, {21.34F, 26.12F, 37.17F}, {21.74F, 27.72F, 44.53F}},
      {0.001, 60, 30, 180, {5.141F, 10.52F, 20.65F}, {5.901F, 13.51F, 33.30F}},
      {0.001, 30, 90, 0, {3.310F, 6.617F, 13.33F}, {3.690F, 8.094F, 19.80F}},
      {0.001, 30, 35, 0, {29.99F, 35.47F, 47.23F}, {30.64F, 37.94F, 57.46F}},
      {0.001, 30, 2, 90, {29.89F, 38.78F, 35.47F}, {34.63F, 50.65F, 58.93F}},
      {0.001, 5, 10, 0, {64.23F, 45.45F, 28.84F}, {65.69F, 49.03F, 37.40F}},
      {0.001, 5, 10, 180, {18.16F, 21.83F, 20.08F}, {19.57F, 25.19F, 28.01F}},
      {0.001, 0, 5, 0, {25.11F, 8.983F, 2.952F}, {25.96F, 10.12F, 4.526F}},
      {0.001, 0, 90, 0, {0.5544F, 0.4744F, 0.6481F}, {0.6342F, 0.6054F, 1.031F}},
      {10, 30, 45, 90, {1.211F, 2.651F, 6.308F}, {1.339F, 3.188F, 9.011F}},
      {10, 30, -30, 90, {3.835F, 7.563F, 14.46F}, {4.410F, 9.739F, 23.53F}}};
  for (const auto& [height, sun_elevation, elevation, azimuth, single, total] : known) {
    const Vec3 sun = direction_at(0, sun_elevation), direction = direction_at(azimuth, elevation);
    const AtmosphereSky sky({.altitude = height, .sun = sun, .sun_intensity = 1000});
    Scattered marched = sky.atmosphere().march(height, direction, sun);
    marched.rest = {};
    CHECK(relative_difference(sky.atmosphere().radiance(marched, dot(direction, sun)) * 1000, single) < 0.02);
    CHECK(relative_difference(SlowAtmosphere::single_scattering(height, direction, sun) * 1000, single) <
          0.01);
    CHECK(relative_difference(sky.surroundings(direction), total) < (sun_elevation == 0 ? 0.25 : 0.05));
  }
}

TEST_CASE("the tables agree with the slow integrator and the march in any direction") {
  Random random(13);
  const Vec3 sun = direction_at(70, 20);
  const AtmosphereSky sky({.sun = sun, .sun_intensity = 1});
  for (int trial = 0; trial < 12; ++trial) {
    const Vec3 direction = direction_at(random.real(0, 360), random.real(1, 90));
    const Colour rest = sky.atmosphere().march(0.001, direction, sun).rest;
    CHECK(relative_difference(sky.surroundings(direction),
                              SlowAtmosphere::single_scattering(0.001, direction, sun) + rest) < 0.02);
  }
}

TEST_CASE("no height or sun gives a NaN or negative light") {
  for (const auto& [altitude, elevation] :
       {std::pair{0.0, -4.0}, {0, 0}, {0, 90}, {50, -90}, {100, -10}, {1e6, 30}}) {
    const AtmosphereSky sky(
        {.ground_albedo = {1, 1, 1}, .altitude = altitude, .sun = direction_at(10, elevation)});
    std::vector<Colour> colours = render_sky(sky, panorama_projection(), {33, 17}).pixels;
    for (const Vec3 direction : {Vec3{0, 1, 0}, Vec3{0, -1, 0}, Vec3{1, 0, 0}, direction_at(10, elevation)})
      colours.push_back(sky.colour(direction));
    CHECK(std::all_of(colours.begin(), colours.end(), [](Colour c) {
      return std::isfinite(c.r + c.g + c.b) && std::min({c.r, c.g, c.b}) >= 0;
    }));
  }
}

TEST_CASE("a sun smaller than a pixel keeps its energy") {
  const AtmosphereSky with({.sun = direction_at(33, 0.6 * 90)}),
      without({.sun = direction_at(33, 0.6 * 90), .disc_brightness = 0});
  const auto energy = [&](int width) {
    const auto sum = [&](const Sky& sky) {
      const auto pixels = render_sky(sky, panorama_projection(), {width, width / 2}).pixels;
      return std::accumulate(pixels.begin(), pixels.end(), 0.0,
                             [](double total, Colour c) { return total + c.r; });
    };
    return (sum(with) - sum(without)) / (width * width);
  };
  CHECK(energy(128) / energy(1024) == doctest::Approx(1).epsilon(0.05));
}

TEST_CASE("tone maps and bloom have their known values") {
  for (const auto& [map, known] : {std::pair{ToneMap::clamp, Rgb{118, 255, 255}},
                                   {ToneMap::reinhard, {109, 188, 231}},
                                   {ToneMap::aces, {141, 232, 252}}}) {
    CHECK(Tone{map}.apply(Colour{0.18F, 1, 4}) == known);
  }
  CHECK(difference(Tone{ToneMap::aces}.apply(AtmosphereSky({.sun = direction_at(0, 30)}).colour({0, 1, 0})),
                   {80, 133, 194}) <= 3);
  for (const Colour glow : bloom_of(Image<Colour>(70, 41, {3, 3, 3}), false).pixels)
    CHECK(difference(glow, {10, 10, 10}) < 1e-4);
  Image<Colour> spot(256, 128);
  spot.paste(Image<Colour>(4, 4, {99, 99, 99}), 0, 60);
  CHECK(bloom_of(spot, true).at(127, 31).r > 100 * bloom_of(spot, false).at(127, 31).r);
}

TEST_CASE("the gradient and its shading have their known values") {
  const GradientSky midday;
  const Vec3 to_eye = normalize({0, 1, -1});
  const std::pair<Colour, Colour> known[] = {
      {midday.colour({1, 0, 0}), {0.5F, 0.65F, 0.9F}},
      {midday.colour(midday.sun), {2.33838F, 2.42878F, 2.7F}},
      {GradientSky::preset("sunset").value().colour(normalize({0.3, 0.8, 0.4})),
       {2.32386F, 1.31280F, 1.076F}},
      {GradientSky::preset("overcast").value().colour({0, -1, 0}), {0.7F, 0.7F, 0.7F}},
      {midday.shade({0, 1, 0}, to_eye, 0, 0.8).on({0.8F, 0.2F, 0.2F}), {1.58297F, 0.46269F, 0.53899F}},
      {midday.shade({0, 1, 0}, to_eye, 1, 0.1).on({0.8F, 0.2F, 0.2F}), {0.70769F, 0.66751F, 1.09401F}}};
  for (const auto& [found, expected] : known) CHECK(difference(found, expected) < 1e-4);
  CHECK(highlight({0, 1, 0}, -midday.sun, midday.sun, 1) == 0);
}
