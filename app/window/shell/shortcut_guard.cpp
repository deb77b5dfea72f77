#include "app/window/shell/shortcut_guard.h"

#include "app/window/common/controls.h"

#include <QAction>
#include <QCoreApplication>
#include <QKeyEvent>

namespace serialglow {

ShortcutGuard::ShortcutGuard(const QWidget& window, QObject* parent) : QObject(parent), window_(window) {
    QCoreApplication::instance()->installEventFilter(this);
}

bool ShortcutGuard::eventFilter(QObject* watched, QEvent* event) {
    if (event->type() != QEvent::ShortcutOverride || !belongsTo(qobject_cast<QWidget*>(watched), window_))
        return false;
    const auto& key = static_cast<const QKeyEvent&>(*event);
    const bool isOurs = key.modifiers().testFlag(Qt::ControlModifier) &&
                        std::ranges::any_of(window_.actions(), [&](const QAction* action) {
                            return action->isEnabled() && action->shortcuts().contains(key.keyCombination());
                        });
    if (isOurs)
        event->ignore();
    return isOurs;
}

} // namespace serialglow
