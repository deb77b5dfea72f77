#pragma once

#include "app/toolchain/build_spec.h"

namespace serialglow {

/// The project file, the source or the built program that a folder stands for, by the rules in
/// docs/firmware.md. A note says which it took. Throws InputError, with the candidates where there is doubt.
QString entryOfFolder(const QString& folder, LoadContext& context);

/// The built program in its folder that is named like the project, or else the one clear one. May be empty.
QString builtProgramOf(const BuildSpec& spec, LoadContext& context);

/// Where Studio, MPLAB X and avra leave what they build from the sources in `folder`.
QStringList buildFoldersOf(const QString& folder);
/// Those in the build folders of a source, the newest first.
QStringList builtProgramsNear(const QString& source, LoadContext& context);

/// The C files below `folder` that have no main and that no other file includes. None if it holds several
/// programs, as they could be anyone's.
QStringList helperSourcesIn(const QString& folder, LoadContext& context);

} // namespace serialglow
