#include "app/platform/linux/landlock.h"

#include <QFile>

#include <fcntl.h>
#include <linux/landlock.h>
#include <sys/prctl.h>
#include <sys/syscall.h>

namespace serialglow::os {

Descriptor makeReadRuleset(const QStringList& readable) {
    const landlock_ruleset_attr handled{.handled_access_fs = LANDLOCK_ACCESS_FS_READ_FILE};
    Descriptor ruleset(static_cast<int>(::syscall(SYS_landlock_create_ruleset, &handled, sizeof handled, 0)));
    for (const QString& path : ruleset.valid() ? readable : QStringList()) {
        const Descriptor place(::open(QFile::encodeName(path).constData(), O_PATH | O_CLOEXEC));
        const landlock_path_beneath_attr rule{LANDLOCK_ACCESS_FS_READ_FILE, place.get()};
        if (place.valid())
            ::syscall(SYS_landlock_add_rule, ruleset.get(), LANDLOCK_RULE_PATH_BENEATH, &rule, 0);
    }
    return ruleset;
}

void applyRuleset(const Descriptor& ruleset) {
    if (ruleset.valid() && ::prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) == 0)
        ::syscall(SYS_landlock_restrict_self, ruleset.get(), 0);
}

} // namespace serialglow::os
