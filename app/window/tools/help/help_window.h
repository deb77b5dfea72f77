#pragma once

#include "app/window/tools/help/help_viewer.h"

namespace serialglow {

/// The manual, with Back, Forward and Find.
class HelpWindow final : public QWidget {
public:
    explicit HelpWindow(QWidget* parent);

    /// `page` is a file in docs/ without its ending.
    void open(const QString& page);

private:
    QAction* addCommand(const char* name, const QString& text, const QList<QKeySequence>& keys,
                        const std::function<void()>& work);

    HelpViewer* viewer_ = new HelpViewer;
};

} // namespace serialglow
