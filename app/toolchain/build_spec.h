#pragma once

#include "app/toolchain/load_context.h"

namespace serialglow {

/// What to build, and how. Paths are absolute.
struct BuildSpec {
    QString entry;
    QString root;          ///< Messages name files from here, and includes are looked for below it.
    QStringList sources{}; ///< Of C, besides the entry. If there are none, its headers lead to them.
    QStringList options{}; ///< For avr-gcc.
    QString project{}; ///< Studio's file, if it comes from one. Its options are then all that it has there.

    bool isProject() const { return !project.isEmpty(); }
    QString nameOf(const QString& path) const;
};

BuildSpec buildSpecOfSource(const QString& path);

/// Of Atmel or Microchip Studio: .asmproj, .cproj or .cppproj. Only known settings are taken from it, never a
/// command or a free option. Throws InputError.
BuildSpec buildSpecOfProject(const QString& path, LoadContext& context);

/// Of C or of GNU assembly.
bool definesMain(const QByteArray& source);

} // namespace serialglow
