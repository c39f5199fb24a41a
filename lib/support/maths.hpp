#pragma once

#include <algorithm>
#include <cmath>
#include <numbers>

#include "formats/image.hpp"

namespace popt {

constexpr double pi = std::numbers::pi;
constexpr double radians(double degrees) { return degrees * pi / 180; }

/// Trigonometry from + - * / and sqrt alone. IEEE 754 fixes those to the last bit and the system's `sin`
/// is free to differ, so whatever gets a digest uses these.
namespace exact {
double sin_turns(double turns);
double cos_turns(double turns);
double atan2(double y, double x);
}  // namespace exact

/// A direction or a point. In skies x is east, y up and z north.
struct Vec3 {
  double x = 0, y = 0, z = 0;

  Vec3 operator+(Vec3 o) const { return {x + o.x, y + o.y, z + o.z}; }
  Vec3 operator-(Vec3 o) const { return {x - o.x, y - o.y, z - o.z}; }
  Vec3 operator-() const { return {-x, -y, -z}; }
  Vec3 operator*(double k) const { return {x * k, y * k, z * k}; }
  bool operator==(const Vec3&) const = default;
};

template <class T>
Vec3 to_vec3(const std::array<T, 3>& p) {
  return {static_cast<double>(p[0]), static_cast<double>(p[1]), static_cast<double>(p[2])};
}

inline double dot(Vec3 a, Vec3 b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
inline Vec3 cross(Vec3 a, Vec3 b) {
  return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}
inline double length(Vec3 v) { return std::sqrt(dot(v, v)); }
/// The zero vector gives straight up, never NaN.
inline Vec3 normalize(Vec3 v) {
  const double size = length(v);
  return size > 0 ? v * (1 / size) : Vec3{0, 1, 0};
}
/// By the unit quaternion with vector part `axis` and real part `w`.
inline Vec3 rotate(Vec3 v, Vec3 axis, double w) { return v + cross(axis, cross(axis, v) + v * w) * 2; }
/// Azimuth 0 is +z and 90 is +x. Degrees.
Vec3 direction_at(double azimuth, double elevation);

/// Red, green and blue with 1 as white: linear light or display values, as its source says.
struct Colour {
  float r = 0, g = 0, b = 0;

  static Colour grey(double level) {
    const auto value = static_cast<float>(level);
    return {value, value, value};
  }
  Colour operator+(Colour o) const { return {r + o.r, g + o.g, b + o.b}; }
  Colour operator-(Colour o) const { return {r - o.r, g - o.g, b - o.b}; }
  Colour operator*(Colour o) const { return {r * o.r, g * o.g, b * o.b}; }
  Colour operator/(Colour o) const { return {r / o.r, g / o.g, b / o.b}; }
  Colour operator*(double k) const { return *this * grey(k); }
  Colour& operator+=(Colour o) { return *this = *this + o; }
  bool operator==(const Colour&) const = default;

  template <class Function>
  Colour map(Function function) const {
    return {static_cast<float>(function(r)), static_cast<float>(function(g)),
            static_cast<float>(function(b))};
  }
};

template <class T>
T mix(const T& from, const T& to, double amount) {
  return from + (to - from) * amount;
}

/// Like `std::clamp` to 0..1, but NaN gives 0.
inline double saturate(double x) { return x > 0 ? std::min(x, 1.0) : 0; }
inline Colour saturate(Colour c) {
  return c.map([](double x) { return saturate(x); });
}
/// Smoothstep.
inline double ease(double t) {
  t = saturate(t);
  return t * t * (3 - 2 * t);
}

inline int floor_to_int(double x) { return static_cast<int>(std::floor(x)); }
inline int round_to_int(double x) { return floor_to_int(x + 0.5); }
inline int modulo(int value, int period) { return (value % period + period) % period; }

inline Colour to_colour(Rgb c) {
  return Colour{static_cast<float>(c.r), static_cast<float>(c.g), static_cast<float>(c.b)} * (1.0 / 255);
}
inline u8 to_byte(double level) { return static_cast<u8>(static_cast<int>(saturate(level) * 510 + 1) >> 1); }
inline Rgb to_rgb(Colour c) { return {to_byte(c.r), to_byte(c.g), to_byte(c.b)}; }

enum class Edge { clamp, wrap };

/// Bilinear sampling at (x, y) in pixels, with pixel centres at +0.5. `read` turns a pixel into a value.
template <class Pixel, class Read>
auto sample_bilinear(const Image<Pixel>& image, double x, double y, Edge across, Edge down, Read read) {
  const auto locate = [](double position, int size, Edge edge, int& first, int& second) {
    position -= 0.5;
    if (edge == Edge::wrap) position -= std::floor(position / size) * size;
    position = position > 0 ? std::min<double>(position, size) : 0;
    first = std::min(static_cast<int>(position), size - 1);
    second = first + 1 < size ? first + 1 : edge == Edge::wrap ? 0 : first;
    return position - first;
  };
  int x0 = 0, x1 = 0, y0 = 0, y1 = 0;
  const double fx = locate(x, image.width, across, x0, x1), fy = locate(y, image.height, down, y0, y1);
  return mix(mix(read(image.at(x0, y0)), read(image.at(x1, y0)), fx),
             mix(read(image.at(x0, y1)), read(image.at(x1, y1)), fx), fy);
}

inline Colour sample_bilinear(const Image<Colour>& image, double x, double y, Edge across = Edge::clamp) {
  return sample_bilinear(image, x, y, across, Edge::clamp, [](Colour c) { return c; });
}

/// A colour and its opacity, not premultiplied.
struct Texel {
  Colour colour;
  float alpha = 0;

  Texel operator+(Texel o) const { return {colour + o.colour, alpha + o.alpha}; }
  Texel operator-(Texel o) const { return {colour - o.colour, alpha - o.alpha}; }
  Texel operator*(double k) const { return {colour * k, alpha * static_cast<float>(k)}; }
};

/// Bilinear sampling with (u, v) running from 0 to 1 over the picture.
inline Texel sample_texture(const Image<Rgba>& image, double u, double v, Edge edge) {
  return sample_bilinear(image, u * image.width, v * image.height, edge, edge, [](Rgba c) {
    return Texel{to_colour(c.rgb()), static_cast<float>(c.a) / 255};
  });
}

}  // namespace popt
