#pragma once

#include "core/board/board_setup.h"

#include <QString>

namespace serialglow {

struct FirmwareChoice {
    QString path;
    BoardSetup board;
};

} // namespace serialglow
