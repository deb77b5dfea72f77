#pragma once

#include "app/platform/linux/descriptor.h"

#include <QStringList>

/// Landlock lets a process give up its own access to files, without privileges. Linux has it since 5.13.
namespace serialglow::os {

/// Allows reading only these files, and the files in these folders. Invalid where the kernel has no Landlock.
Descriptor makeReadRuleset(const QStringList& readable);

/// Restricts this process and all that it starts. It is safe to call between fork and exec.
void applyRuleset(const Descriptor& ruleset);

} // namespace serialglow::os
