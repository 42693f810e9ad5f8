<?xml version="1.0" encoding="UTF-8"?>
<beans xmlns="http://www.springframework.org/schema/beans" xmlns:sec="http://www.springframework.org/schema/security">
  <sec:http>
    <sec:intercept-url pattern="/" access="permitAll"/>
    <sec:intercept-url pattern="/*.html" access="permitAll"/>
    <sec:intercept-url pattern="/**" access="hasRole('USER')"/>
    <sec:form-login default-target-url="/account"/>
    <sec:custom-filter ref="logoutFilter" position="LOGOUT_FILTER"/>
  </sec:http>

  <bean id="logoutFilter" class="org.springframework.security.web.authentication.logout.LogoutFilter">
    <constructor-arg value="/goodbye.html"/>
    <constructor-arg>
      <list>
        <bean class="com.example.FarewellHandler"/>
        <bean class="org.springframework.security.web.authentication.logout.SecurityContextLogoutHandler"/>
      </list>
    </constructor-arg>
    <property name="logoutRequestMatcher">
      <bean class="org.springframework.security.web.util.matcher.RegexRequestMatcher">
        <constructor-arg value="/signout"/>
        <constructor-arg value="POST"/>
      </bean>
    </property>
  </bean>

  <sec:authentication-manager>
    <sec:authentication-provider>
      <sec:user-service>
        <sec:user name="alice" authorities="ROLE_USER"
                  password="{bcrypt}$2b$10$s4.Vjb/jfbaci.oXhLkgs.tT4irY21TbyCi/tAQqQj3xB6Q3G7/be"/>
      </sec:user-service>
    </sec:authentication-provider>
  </sec:authentication-manager>
</beans>
