#pragma once

#include "core/settings.h"

#include <string>
#include <variant>

/// What can be done to an emulator besides sending it bytes. A recording holds every one of these.
namespace serialglow {

struct PowerCycle {};

struct DropReplies {
    int count = 0;
};

struct HostPresence {
    bool present = false;
};

/// A warning that the link raised, such as a wrong baud rate.
struct LinkWarning {
    const WarningKind* kind = nullptr;
    std::string message;
    std::optional<SourceLine> source{};

    Warning warning() const { return {kind, {}, message, source}; }
};

struct Caption {
    std::string text;
};

using Action = std::variant<PowerCycle, Assignment, DropReplies, HostPresence, LinkWarning, Caption>;

/// Builds a visitor for std::visit from lambdas.
template <typename... Handlers>
struct Overloaded : Handlers... {
    using Handlers::operator()...;
};
template <typename... Handlers>
Overloaded(Handlers...) -> Overloaded<Handlers...>;

} // namespace serialglow
