#pragma once

#include "app/toolchain/recipe.h"

namespace serialglow {

/// The project file, the source or the built program that a folder stands for, by the rules in
/// docs/firmware.md. A note says which it took. Throws InputError, with the candidates where there is doubt.
QString entryOfFolder(const QString& folder, Opening& opening);

/// The one built program in it. Empty if there is none, or no clear one.
QString builtProgramIn(const QString& folder, Opening& opening);

/// The C files below `folder` that have no main and that no other file includes. None if it holds several
/// programs, as they could be anyone's.
QStringList helperSourcesIn(const QString& folder, Opening& opening);

} // namespace serialglow
