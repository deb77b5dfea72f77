#pragma once

#include "app/toolchain/build_spec.h"

namespace serialglow {

/// Picks the project file, source or built program in a folder, by the rules in docs/firmware.md. A note says
/// which it took. Throws InputError, which lists the candidates if there are several.
QString entryOfFolder(const QString& folder, LoadContext& context);

/// The built program that has the project's name, or else the only clear candidate. May be empty.
QString builtProgramOf(const BuildSpec& spec, LoadContext& context);

/// Where Studio, MPLAB X and avra leave what they build from the sources in `folder`.
QStringList buildFoldersOf(const QString& folder);
/// The built programs in the build folders of a source, newest first.
QStringList builtProgramsNear(const QString& source, LoadContext& context);

/// The C files below `folder` that have no main and that no other file includes. Empty if the folder has
/// several programs, because the files could belong to any of them.
QStringList helperSourcesIn(const QString& folder, LoadContext& context);

} // namespace serialglow
