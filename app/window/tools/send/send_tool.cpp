#include "app/window/tools/send/segment_builder.h"
#include "app/window/tools/send/send_box.h"
#include "app/window/tools/tool.h"

namespace serialglow {

void addSendTool(Shell& shell, SessionController& controller) {
    auto* box = new SendBox(shell.preferences().value("send/history").toStringList());
    auto* builder = new SegmentBuilder;
    auto* page = new QWidget;
    auto* column = new QVBoxLayout(page);
    column->setContentsMargins(4, 4, 4, 4);
    column->addWidget(box);
    column->addWidget(builder);
    column->addStretch();
    auto* scroller = new SidePage;
    scroller->setWidget(page);
    scroller->setFocusProxy(box);
    shell.addDock(
        {"showSend", "Send", QString("Ctrl+E"), "Send bytes yourself, and build digits", Icon::Send},
        scroller, Qt::RightDockWidgetArea);

    const auto send = [&controller](const Bytes& bytes) {
        controller.post([bytes](Session& session) { session.send(bytes); });
    };
    const auto showDisplay = [&shell, &controller, box, builder] {
        if (!controller.view().settings)
            return;
        const DisplaySpec& spec = controller.settings().spec();
        box->setDisplay(spec);
        builder->setDisplay(spec);
        builder->setTheme(shell.themeFor(spec));
    };
    QObject::connect(box, &SendBox::send, &shell, send);
    QObject::connect(box, &SendBox::historyChanged, &shell,
                     [&shell, box] { shell.preferences().setValue("send/history", box->history()); });
    QObject::connect(builder, &SegmentBuilder::send, &shell, send);
    QObject::connect(&controller, &SessionController::settingsChanged, &shell, showDisplay);
    QObject::connect(&shell, &Shell::appearanceChanged, &shell, showDisplay);
}

} // namespace serialglow
