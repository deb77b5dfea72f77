#include "app/window/tools/debugger/debugger_messages.h"

#include <QVBoxLayout>

namespace serialglow {

DebuggerMessages::DebuggerMessages(SessionController& controller) {
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(0, 0, 0, 0);
    for (Banner* banner : {build_, check_, notice_})
        column->addWidget(banner);
    check_->setMostLines(3);
    infoRead_.setSingleShot(true);
    infoRead_.callOnTimeout([this] { notice_->setMessage({}, Banner::Tone::Remark); });
    const auto showBuild = [this, &controller] {
        build_->setMessage(controller.buildFailureText(), Banner::Tone::Error);
    };
    connect(&controller, &SessionController::programChanged, this, showBuild);
    connect(&controller, &SessionController::noticed, this, &DebuggerMessages::take);
    showBuild();
}

void DebuggerMessages::showFailedCheck(const QString& text) {
    check_->setMessage(text, Banner::Tone::Error);
}

void DebuggerMessages::take(const Notice& notice) {
    const bool isInfo = notice.kind == Notice::Kind::Info;
    if (isInfo && notice.topic == Notice::Topic::Program) // The program has been reloaded.
        showFailedCheck({});
    if (!isInfo && notice.topic != Notice::Topic::Request)
        return;
    notice_->setMessage(notice.text, isInfo ? Banner::Tone::Remark : Banner::Tone::Error);
    // The result of a check stays, because the list of checks is in the other window.
    if (isInfo && notice.topic != Notice::Topic::Check)
        infoRead_.start(4s);
    else
        infoRead_.stop();
}

} // namespace serialglow
