#pragma once

#include "app/window/common/controls.h"
#include "core/emulator/settings.h"

namespace serialglow {

/// A display's settings, made from its entry in the catalog.
class SettingsPanel final : public SidePage {
    Q_OBJECT

public:
    void showSettings(const Settings& settings);

Q_SIGNALS:
    /// The value is as the user typed it, and may be invalid.
    void changed(const serialglow::Assignment& change);

private:
    void build(const DisplaySpec& spec);

    const DisplaySpec* spec_ = nullptr;
};

} // namespace serialglow
