#pragma once

#include <QTextBrowser>

namespace serialglow {

/// Shows the pages of docs/, which are built into the program.
class HelpViewer final : public QTextBrowser {
public:
    HelpViewer();

protected:
    QVariant loadResource(int type, const QUrl& name) override;
    void mousePressEvent(QMouseEvent* event) override;

private:
    void follow(const QUrl& link);
};

} // namespace serialglow
