#pragma once

#include "app/toolchain/load_context.h"

namespace serialglow {

/// What to build, and how. Paths are absolute.
struct BuildSpec {
    QString entry;
    QString root; ///< Messages give paths relative to this folder, and includes are searched below it.
    /// The other C files. If this is empty, they are found through the headers that the entry includes.
    QStringList sources{};
    QStringList options{}; ///< For avr-gcc.
    /// Studio's project file, if there is one. The build then uses only the options from that file.
    QString project{};

    bool isProject() const { return !project.isEmpty(); }
    QString nameOf(const QString& path) const;
};

BuildSpec buildSpecOfSource(const QString& path);

/// Reads an Atmel or Microchip Studio project: .asmproj, .cproj or .cppproj. It takes only known settings,
/// never a command or a free-text option. Throws InputError.
BuildSpec buildSpecOfProject(const QString& path, LoadContext& context);

/// `source` is C or GNU assembly.
bool definesMain(const QByteArray& source);

} // namespace serialglow
