#include "lib/sky/projection.hpp"

#include "lib/support/parallel.hpp"

namespace popt {

Projection panorama_projection() {
  return [](double s, double t) {
    const double longitude = (2 * s - 1) * pi, latitude = (0.5 - t) * pi, level = std::cos(latitude);
    return Vec3{level * std::sin(longitude), std::sin(latitude), level * std::cos(longitude)};
  };
}

Projection cube_projection(int face) {
  return [face](double s, double t) {
    const double a = 2 * s - 1, b = 2 * t - 1;
    const std::array<Vec3, 6> faces{
        {{1, -b, -a}, {-1, -b, a}, {a, 1, b}, {a, -1, -b}, {a, -b, 1}, {-a, -b, -1}}};
    return faces.at(face);
  };
}

Projection perspective_projection(double heading, double pitch, double field_of_view, double aspect) {
  const double half = std::tan(radians(field_of_view) / 2);
  const Vec3 forward = direction_at(heading, pitch), right = direction_at(heading + 90, 0) * (half * aspect);
  const Vec3 up = direction_at(heading, pitch + 90) * half;
  return [=](double s, double t) { return forward + right * (2 * s - 1) + up * (1 - 2 * t); };
}

Projection band_projection(double heading) {
  const Vec3 forward = direction_at(heading, 0), right = direction_at(heading + 90, 0);
  return [=](double s, double t) {
    return right * (640 * s - 320) + Vec3{0, 141 - 200 * t, 0} + forward * 512;
  };
}

Image<Colour> render_sky(const Sky& sky, const Projection& projection, Size size) {
  Image<Colour> image(size);
  const auto direction = [&](double x, double y) {
    return normalize(projection(x / size.width, y / size.height));
  };
  const auto average = [&](int x, int y, int samples) {
    Colour sum;
    for (int j = 0; j < samples; ++j) {
      for (int i = 0; i < samples; ++i)
        sum += sky.colour(direction(x + (i + 0.5) / samples, y + (j + 0.5) / samples));
    }
    return sum * (1.0 / (samples * samples));
  };
  const std::optional<Sky::Spot> spot = sky.spot();
  const int samples = sky.samples();
  // Pixels are largest in the middle of every projection here.
  const double middle_x = size.width / 2.0, middle_y = size.height / 2.0;
  const double pixel = length(direction(middle_x - 0.5, middle_y) - direction(middle_x + 0.5, middle_y)) +
                       length(direction(middle_x, middle_y - 0.5) - direction(middle_x, middle_y + 0.5));
  const double reach = spot ? std::cos(std::min(spot->radius + pixel, pi)) : 1;
  const int spot_samples = spot ? round_to_int(std::clamp(6 * pixel / spot->radius, 3.0, 128.0)) : samples;
  parallel_ranges(size.height, 8, [&](int first, int end) {
    for (int y = first; y < end; ++y) {
      for (int x = 0; x < size.width; ++x) {
        const Vec3 centre = direction(x + 0.5, y + 0.5);
        const int count = spot && dot(centre, spot->direction) > reach ? spot_samples : samples;
        image.at(x, y) = count == 1 ? sky.colour(centre) : average(x, y, count);
      }
    }
  });
  return image;
}

}  // namespace popt
