#pragma once

#include "app/window/common/card_list.h"
#include "app/window/controller/session_controller.h"

namespace serialglow {

/// Later problems usually follow from the first ones.
constexpr std::size_t mostProblemCards = 30;

/// The first errors of a build that has failed.
std::vector<Card> cardsOfBuild(const OpenedProgram& failed, SessionController& controller);
/// `program` is null for a host.
Card cardOfWarning(const WarningCount& total, const OpenedProgram* program, SessionController& controller);

} // namespace serialglow
