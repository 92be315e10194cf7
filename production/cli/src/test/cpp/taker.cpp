// Buys once through Debian's QuickFIX, validation on, and prints each report. Takes a settings file and the password.
#include <quickfix/Application.h>
#include <quickfix/MessageStore.h>
#include <quickfix/SocketInitiator.h>
#include <quickfix/fix44/NewOrderSingle.h>

#include <future>
#include <iostream>

struct Taker : FIX::NullApplication {
  std::string password;
  std::promise<void> done;

  void toAdmin(FIX::Message& message, const FIX::SessionID& session) override {
    if (message.getHeader().getField(FIX::FIELD::MsgType) == FIX::MsgType_Logon) {
      message.setField(FIX::Username(session.getSenderCompID()));
      message.setField(FIX::Password(password));
    }
  }

  void onLogon(const FIX::SessionID& session) override {
    FIX44::NewOrderSingle order(
        FIX::ClOrdID("from c++"), FIX::Side(FIX::Side_BUY), FIX::TransactTime(), FIX::OrdType(FIX::OrdType_LIMIT));
    order.set(FIX::Symbol("CPP"));
    order.set(FIX::OrderQty(300));
    order.set(FIX::Price(10.25));
    FIX::Session::sendToTarget(order, session);
  }

  void fromApp(const FIX::Message& report, const FIX::SessionID&) throw() override {
    std::cout << report.getField(FIX::FIELD::ExecType) << " " << report.getField(FIX::FIELD::CumQty) << " "
              << report.getField(FIX::FIELD::AvgPx) << std::endl;
    if (report.getField(FIX::FIELD::LeavesQty) == "0") {
      done.set_value();
    }
  }
};

int main(int, char** arguments) {
  Taker taker;
  taker.password = arguments[2];
  FIX::SessionSettings settings(arguments[1]);
  FIX::MemoryStoreFactory store;
  FIX::SocketInitiator initiator(taker, store, settings);
  initiator.start();
  bool filled = taker.done.get_future().wait_for(std::chrono::seconds(60)) == std::future_status::ready;
  initiator.stop();
  return filled ? 0 : 1;
}
