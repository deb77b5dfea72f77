#pragma once

#include "app/window/actions.h"
#include "app/window/segment_builder.h"
#include "app/window/send_box.h"
#include "app/window/settings_panel.h"
#include "app/window/traffic_panel.h"
#include "app/window/warning_list.h"

#include <QDockWidget>

namespace serialglow {

/// The tools around the display. All start closed.
struct Docks {
    Docks(QMainWindow& window, const Actions& actions, const QStringList& sendHistory);

    TrafficPanel* traffic;
    WarningList* warnings = new WarningList;
    SendBox* sendBox;
    SegmentBuilder* builder = new SegmentBuilder;
    SettingsPanel* settings = new SettingsPanel;
    QList<QDockWidget*> all;
    QList<QAction*> toggles;
};

} // namespace serialglow
