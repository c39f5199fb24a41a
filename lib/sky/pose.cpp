#include "lib/sky/pose.hpp"

#include "lib/support/fixed.hpp"

namespace popt {
namespace {

std::array<i64, 2> turn_pair(i64 a, i64 b, Angle angle) {
  const i64 s = sine(angle), c = cosine(angle);
  return {(a * c >> 16) + (b * s >> 16), (b * c >> 16) - (a * s >> 16)};
}

int shorter_way(int difference, int half) {
  return difference > half ? difference - 2 * half : difference < -half ? difference + 2 * half : difference;
}

}  // namespace

std::array<i64, 2> SkyPose::place(i64 sideways, i64 forward) const {
  const auto turned = turn_pair(sideways, forward, angle);
  return {turned[0] + (i64{u & 0xFFFF} << 9), turned[1] + (i64{v & 0xFFFF} << 9)};
}

const SkyPose& SkyMotion::step(WorldPosition position, Angle heading, int milliseconds) {
  const int ticks = 64 * std::clamp(milliseconds, 0, 1 << 18);
  const auto travel = [&](u16 now, u16 before, int wind) {
    return shorter_way(sign_ * (static_cast<i16>(now) - static_cast<i16>(before) - (wind * ticks >> 9)),
                       32768);
  };
  const auto moved = turn_pair(travel(position.x, position_.x, 17), travel(position.z, position_.z, 9),
                               pose_.angle - heading);
  pose_.u = static_cast<i32>(pose_.u + moved[0]);
  pose_.v = static_cast<i32>(pose_.v + moved[1]);
  // The sky turns at half the camera's rate.
  pose_.angle = {
      Angle{pose_.angle.units + (shorter_way(heading.wrapped() - heading_.wrapped(), Angle::turn / 2) >> 1)}
          .wrapped()};
  position_ = position;
  heading_ = heading;
  return pose_;
}

}  // namespace popt
