#pragma once

#include "app/cli/commands.h"

#include <QCoreApplication>

#include <memory>

namespace serialglow {

enum class Graphics : std::uint8_t {
    None,
    Offscreen, ///< For painting a PNG, with or without a screen.
    Screen,    ///< If no screen can be opened, the program restarts with --headless. Qt would abort.
};

std::unique_ptr<QCoreApplication> makeApplication(Graphics graphics, const Invocation& invocation);

} // namespace serialglow
