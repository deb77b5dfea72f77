#pragma once

#include "app/window/tools/help/help_viewer.h"

#include <QLabel>
#include <QLineEdit>

namespace serialglow {

/// The manual, with Back, Forward and Find.
class HelpWindow final : public QWidget {
public:
    explicit HelpWindow(QWidget* parent);

    /// `page` is a file in docs/ without its ending.
    void open(const QString& page);

private:
    enum class Where : std::uint8_t { Here, Next, Previous };

    QAction* addCommand(const char* name, const QString& text, const QList<QKeySequence>& keys,
                        const std::function<void()>& work);
    void search(Where where);

    HelpViewer* viewer_ = new HelpViewer;
    QLineEdit* words_;
    QLabel* outcome_ = new QLabel;
};

} // namespace serialglow
