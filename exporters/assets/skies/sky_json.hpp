#pragma once

#include "exporters/files/json.hpp"
#include "lib/sky/day_cycle.hpp"
#include "lib/sky/parameters.hpp"

namespace popt {

/// Colours are 0xAARRGGBB as stored.
Json region_json(const Region& region);
Json day_state_json(const DayState& state, int group, double time);

/// A number, or for a colour one number or a list of three. Throws `Error`.
void set_parameter(const Parameter& parameter, const JsonValue& value);
/// Applies a parameter file's keys. `preset` is the caller's to read first; any other unknown key is an
/// `Error`.
void read_parameters(const Json& file, std::span<const Parameter> parameters, Vec3& sun);

}  // namespace popt
