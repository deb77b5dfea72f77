#pragma once

#include <QTextBrowser>

namespace serialglow {

/// Shows the pages of docs/, which are built into the program.
class HelpViewer final : public QTextBrowser {
public:
    explicit HelpViewer(QWidget* parent);

    /// `page` is a file in docs/ without its ending.
    void open(const QString& page);

protected:
    QVariant loadResource(int type, const QUrl& name) override;
};

} // namespace serialglow
