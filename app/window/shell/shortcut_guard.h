#pragma once

#include <QWidget>

namespace serialglow {

/// Keeps a text box from taking a Ctrl key that is one of the window's shortcuts, as it would take Ctrl+E for
/// "end of line" on X11.
class ShortcutGuard final : public QObject {
public:
    ShortcutGuard(const QWidget& window, QObject* parent);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    const QWidget& window_;
};

} // namespace serialglow
